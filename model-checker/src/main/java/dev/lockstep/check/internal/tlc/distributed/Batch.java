package dev.lockstep.check.internal.tlc.distributed;

import java.util.BitSet;
import java.util.List;
import tlc2.tool.distributed.NextStateResult;

/** A worker's answer for a block of states, with what a local search would have seen of it. */
@SuppressWarnings("serial") // Both ends run the same version.
final class Batch extends NextStateResult {
  final long generated;
  final BitSet takenActions;
  final List<String> warnings;
  final boolean maskedByStuttering;

  Batch(
      NextStateResult result,
      long generated,
      BitSet takenActions,
      List<String> warnings,
      boolean maskedByStuttering) {
    super(
        result.getNextStates(),
        result.getNextFingerprints(),
        result.getComputationTime(),
        generated);
    this.generated = generated;
    this.takenActions = takenActions;
    this.warnings = warnings;
    this.maskedByStuttering = maskedByStuttering;
  }
}
