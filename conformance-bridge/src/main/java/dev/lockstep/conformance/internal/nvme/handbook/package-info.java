/** How the NVMe models are explained and drawn. */
package dev.lockstep.conformance.internal.nvme.handbook;
