/** Follows real NVMe commands through the checked graphs. */
package dev.lockstep.conformance.internal.nvme.monitor;
