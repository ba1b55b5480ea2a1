package dev.lockstep.conformance.alloy;

import dev.lockstep.check.BundledModels;
import dev.lockstep.check.Checker;
import dev.lockstep.check.StateGraph;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The graphs of the bundled TLC models, each read once. */
final class TlcGraphs {
  private static final Map<String, StateGraph> GRAPHS = new ConcurrentHashMap<>();

  private TlcGraphs() {}

  static StateGraph of(String model) {
    return GRAPHS.computeIfAbsent(
        model, name -> Checker.create().graph(BundledModels.load().get(name)));
  }
}
