/** Translates the requests of the NVMe specifications into commands, and puts a device back. */
package dev.lockstep.conformance.internal.nvme.adapter;
