/** The bytes behind the responses of the NVMe specifications. */
package dev.lockstep.conformance.internal.nvme.vectors;
