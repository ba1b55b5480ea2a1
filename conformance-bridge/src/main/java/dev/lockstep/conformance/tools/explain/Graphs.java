package dev.lockstep.conformance.tools.explain;

import dev.lockstep.check.Checker;
import dev.lockstep.check.StateGraph;
import dev.lockstep.conformance.internal.family.Family;
import java.util.HashMap;
import java.util.Map;

/** The graphs that explanations draw on, each loaded when it is first needed. */
final class Graphs {
  private final Checker checker;
  private final Map<String, StateGraph> loaded = new HashMap<>();

  Graphs(Checker checker) {
    this.checker = checker;
  }

  StateGraph get(Family<?> family, String model) {
    return loaded.computeIfAbsent(model, name -> family.graph(name, checker));
  }
}
