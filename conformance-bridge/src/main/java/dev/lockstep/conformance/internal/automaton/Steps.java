package dev.lockstep.conformance.internal.automaton;

import dev.lockstep.check.Value;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Reads the {@code step} record of a transition. */
public final class Steps {
  private Steps() {}

  /** Returns the rules that decided a step. */
  public static SortedSet<String> rules(Value step) {
    return strings(step.field("rules"));
  }

  /** Returns those rules, less the ones that the step does not put to the test. */
  public static SortedSet<String> tested(Value step) {
    SortedSet<String> rules = rules(step);
    if (step.has("idle")) {
      rules.removeAll(strings(step.field("idle")));
    }
    return rules;
  }

  /** Returns the ways that a step takes at open points: pairs of an id and a text. */
  public static List<List<String>> outcomes(Value step) {
    return step.has("outcomes")
        ? step.field("outcomes").elements().stream()
            .map(pair -> pair.elements().stream().map(Value::asString).toList())
            .toList()
        : List.of();
  }

  private static SortedSet<String> strings(Value set) {
    return set.elements().stream()
        .map(Value::asString)
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
