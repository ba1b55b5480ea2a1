package dev.lockstep.nvme.reference;

import dev.lockstep.nvme.internal.TransferLimits;
import java.util.Set;

/** What the standard leaves to the maker of a subsystem. */
record Design(
    Profile profile,
    int controllers,
    int partitionSize,
    TransferLimits limits,
    Set<OpenOutcome> outcomes,
    long seed) {

  boolean takes(OpenOutcome outcome) {
    return outcomes.contains(outcome);
  }

  /** Returns whether a transfer is within both MDTS and the host's buffer. */
  boolean canTransfer(long length, int bufferLength) {
    return length <= limits.maxTransfer() && length <= bufferLength;
  }
}
