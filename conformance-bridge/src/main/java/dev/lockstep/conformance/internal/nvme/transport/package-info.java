/** Reaches NVMe devices by the device protocol, and on Linux. */
package dev.lockstep.conformance.internal.nvme.transport;
