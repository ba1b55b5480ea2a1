/** The words of nvme-cli that the families of NVMe devices share. */
package dev.lockstep.conformance.internal.subsystem.script;
