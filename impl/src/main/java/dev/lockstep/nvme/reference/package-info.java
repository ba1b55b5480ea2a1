/**
 * The reference NVM subsystem: an executable reading of what NVMe Base says about Boot Partitions.
 * A rule's id stands beside the line that enforces it.
 */
package dev.lockstep.nvme.reference;
