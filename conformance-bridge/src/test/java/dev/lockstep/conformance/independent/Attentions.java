package dev.lockstep.conformance.independent;

import java.util.ArrayList;
import java.util.List;

/** The Unit Attentions that are due to each initiator. */
final class Attentions {
  /** The sender of a change that no initiator asked for. */
  static final int OPERATOR = -1;

  private final TapeBuild build;
  private final List<List<Integer>> due = List.of(new ArrayList<>(), new ArrayList<>());
  private final boolean[] reportingAll = new boolean[2];

  Attentions(TapeBuild build) {
    this.build = build;
  }

  boolean isDue(int initiator) {
    return !due.get(initiator).isEmpty();
  }

  /** Returns the next one to report and clears it, or returns {@link Sense#NONE}. */
  int take(int initiator) {
    List<Integer> queue = due.get(initiator);
    if (queue.isEmpty()) {
      return Sense.NONE;
    }
    Integer code =
        queue.stream()
            .filter(Sense::isReset)
            .findFirst()
            .orElseGet(() -> build.choices().among(TapePoint.ATTENTION_ORDER, queue));
    queue.remove(code);
    if (!reportingAll[initiator] && build.takes(TapePoint.SEVERAL_ATTENTIONS, "one")) {
      queue.clear();
    }
    reportingAll[initiator] = !queue.isEmpty();
    return code;
  }

  void powerOn() {
    for (int initiator = 0; initiator < build.initiators(); initiator++) {
      due.get(initiator).clear();
      raise(initiator, build.choices().pickCode(TapePoint.POWER_ON_SENSE)); // TP-21
    }
  }

  void reset() {
    for (int initiator = 0; initiator < build.initiators(); initiator++) {
      List<Integer> queue = due.get(initiator);
      if (build.has(TapeFault.RESET_NOT_REPORTED_TO_SECOND_INITIATOR) && initiator == 1
          || build.has(TapeFault.RESET_HIDDEN_BY_EARLIER_ATTENTION) && !queue.isEmpty()) {
        continue;
      }
      boolean dropsAll = build.takes(TapePoint.EARLIER_ATTENTIONS_AT_RESET, "dropped");
      queue.removeIf(code -> dropsAll || Sense.isReset(code));
      raise(initiator, build.choices().pickCode(TapePoint.RESET_SENSE)); // TP-21
    }
  }

  void mediumChanged(TapePoint point, int sender) {
    String audience = build.choices().pick(point);
    for (int initiator = 0; initiator < build.initiators(); initiator++) {
      if (audience.equals("everybody")
          || audience.equals("others") && initiator != sender
          || audience.equals(initiator == 0 ? "first" : "second")) {
        raise(initiator, Sense.MEDIUM_CHANGED);
      }
    }
  }

  void parametersChanged(int sender) {
    for (int initiator = 0; initiator < build.initiators(); initiator++) {
      if (initiator != sender
          || build.has(TapeFault.SECOND_INITIATOR_TOLD_OF_OWN_CHANGE) && sender == 1) {
        raise(initiator, Sense.PARAMETERS_CHANGED); // TP-16
      }
    }
  }

  private void raise(int initiator, int code) {
    List<Integer> queue = due.get(initiator);
    if (!queue.contains(code) || build.takes(TapePoint.REPEATED_ATTENTION, "queued")) {
      queue.add(code);
    }
  }
}
