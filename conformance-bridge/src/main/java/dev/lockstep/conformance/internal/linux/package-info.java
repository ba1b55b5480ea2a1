/** Linux device nodes as devices, through nvme-cli and sg3_utils. */
package dev.lockstep.conformance.internal.linux;
