/** The family of NVM subsystems with Boot Partitions. */
package dev.lockstep.conformance.internal.nvme;
