package dev.lockstep.tape.reference;

import static dev.lockstep.tape.reference.OpenOutcome.REPORT_FORBIDDEN_CHANGE_FIRST;

import dev.lockstep.tape.internal.Sense;
import java.util.Optional;
import java.util.Set;

/** What the standard leaves to the maker of a drive. */
record Design(
    Set<ProtectionBit> bits,
    boolean controlSwp,
    boolean canSave,
    int initiators,
    int volumes,
    Set<OpenOutcome> outcomes) {

  boolean takes(OpenOutcome outcome) {
    return outcomes.contains(outcome);
  }

  /** Chooses the error to report, if a command has any (OPEN-1). */
  Optional<Sense> firstError(Optional<Sense> malformed, Optional<Sense> forbidden) {
    return takes(REPORT_FORBIDDEN_CHANGE_FIRST)
        ? forbidden.or(() -> malformed)
        : malformed.or(() -> forbidden);
  }
}
