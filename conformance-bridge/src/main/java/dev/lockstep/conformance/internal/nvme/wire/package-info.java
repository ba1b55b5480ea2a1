/** The layouts of NVMe commands and data: offsets, masks and codes. */
package dev.lockstep.conformance.internal.nvme.wire;
