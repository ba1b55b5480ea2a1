/**
 * The reference namespaces: an executable reading of what NVMe Base says about Namespace Write
 * Protection. A rule's id stands beside the line that enforces it.
 */
package dev.lockstep.nvme.namespace;
