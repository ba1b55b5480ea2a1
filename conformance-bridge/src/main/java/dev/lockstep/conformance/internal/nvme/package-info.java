/**
 * The NVMe binding. It encodes commands on its own, sharing no codec with the reference subsystem,
 * so that a wrong bit position cannot cancel out.
 */
package dev.lockstep.conformance.internal.nvme;
