package dev.lockstep.conformance.tools.explain;

import dev.lockstep.check.Checker;
import dev.lockstep.check.StateGraph;
import dev.lockstep.conformance.internal.family.Family;
import dev.lockstep.conformance.tools.parallel.Cores;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The graphs that explanations draw on, each loaded when it is first needed. */
final class Graphs {
  private final Checker checker;
  private final Map<String, StateGraph> loaded = new ConcurrentHashMap<>();

  Graphs(Checker checker) {
    this.checker = checker;
  }

  StateGraph get(Family<?> family, String model) {
    return loaded.computeIfAbsent(model, name -> family.graph(name, checker));
  }

  /** Loads several side by side. */
  List<StateGraph> get(Family<?> family, List<String> models) {
    return Cores.map(models, model -> get(family, model));
  }
}
