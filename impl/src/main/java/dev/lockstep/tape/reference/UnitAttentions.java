package dev.lockstep.tape.reference;

import static dev.lockstep.tape.reference.OpenOutcome.REPORT_EVERY_UNIT_ATTENTION;

import dev.lockstep.tape.internal.Sense;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The Unit Attention conditions that are due to each initiator. */
final class UnitAttentions {
  private static final List<Sense> PRECEDENCE = // OPEN-14: a reset's comes first
      List.of(
          Sense.POWER_ON_OR_RESET, Sense.MEDIUM_MAY_HAVE_CHANGED, Sense.MODE_PARAMETERS_CHANGED);

  private final Design design;
  private final List<EnumSet<Sense>> due;

  UnitAttentions(Design design) {
    this.design = design;
    due = Stream.generate(() -> EnumSet.noneOf(Sense.class)).limit(design.initiators()).toList();
  }

  void raise(Sense condition) {
    due.forEach(conditions -> conditions.add(condition));
  }

  void raiseForOthers(int sender, Sense condition) {
    for (int initiator = 0; initiator < due.size(); initiator++) {
      if (initiator != sender) {
        due.get(initiator).add(condition);
      }
    }
  }

  /** Returns the first condition that is due to an initiator, and clears it. */
  Optional<Sense> report(int initiator) {
    Set<Sense> conditions = due.get(initiator);
    for (Sense condition : PRECEDENCE) {
      if (conditions.remove(condition)) {
        if (!design.takes(REPORT_EVERY_UNIT_ATTENTION)) { // OPEN-14
          conditions.clear();
        }
        return Optional.of(condition);
      }
    }
    return Optional.empty();
  }

  void clear() {
    due.forEach(Set::clear);
  }
}
