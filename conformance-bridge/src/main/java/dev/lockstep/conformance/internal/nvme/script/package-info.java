/** The words of NVMe scripts. */
package dev.lockstep.conformance.internal.nvme.script;
