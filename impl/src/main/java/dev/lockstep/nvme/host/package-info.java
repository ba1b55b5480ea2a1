/** The host's side of a Boot Partition update, for implementers to call or to copy. */
package dev.lockstep.nvme.host;
