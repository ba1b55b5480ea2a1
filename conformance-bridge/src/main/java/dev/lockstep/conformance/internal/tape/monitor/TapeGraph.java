package dev.lockstep.conformance.internal.tape.monitor;

import dev.lockstep.check.BundledModels;
import dev.lockstep.check.Checker;
import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.ModelInstance;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One graph of the tape specification, indexed by what an observer knows of a state. */
final class TapeGraph {

  /** A transition, and the label that the specification gives it. */
  record Edge(TapeState from, Value label, Value response, TapeState to) {
    Edge between(TapeState source, TapeState target) {
      return new Edge(source, label, response, target);
    }

    boolean succeeds() {
      return response.field("status").asString().equals("GOOD");
    }
  }

  private final StateGraph graph;
  private final List<TapeState> states = new ArrayList<>();
  private final Map<TapeState, List<Integer>> index = new HashMap<>();
  private final Map<Value, BitSet> labelsOfRequest = new HashMap<>();

  TapeGraph(StateGraph graph) {
    this.graph = graph;
    for (int state = 0; state < graph.states(); state++) {
      Map<String, Value> variables = graph.state(state);
      TapeState known = TapeState.of(variables);
      states.add(known);
      if (Value.of(0).equals(variables.get("volume"))) {
        index.computeIfAbsent(known, key -> new ArrayList<>()).add(state);
        index.computeIfAbsent(known.loose(), key -> new ArrayList<>()).add(state);
      }
    }
    for (int label = 0; label < graph.labels(); label++) {
      Value request = graph.label(label).field("request");
      labelsOfRequest.computeIfAbsent(request, key -> new BitSet()).set(label);
    }
  }

  /** Checks a bundled model, or takes its graph from the cache. */
  static StateGraph load(Checker checker, String model) {
    return ModelInstance.of(BundledModels.load().get(model), Map.of()).graph(checker);
  }

  TapeState initial() {
    return states.get(graph.initialStates()[0]);
  }

  List<TapeState> states() {
    return states;
  }

  /** Returns a request's transitions from each state of the graph that agrees with this one. */
  List<Edge> edges(TapeState known, Value request) {
    BitSet labels = labelsOfRequest.getOrDefault(request, new BitSet());
    List<Edge> edges = new ArrayList<>();
    for (int state : index.getOrDefault(known.withBuild(TapeState.Build.ANY), List.of())) {
      for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
        if (labels.get(graph.labelOf(edge))) {
          Value label = graph.label(graph.labelOf(edge));
          TapeState target = states.get(graph.target(edge)).withBuild(known.build());
          edges.add(new Edge(states.get(state), label, label.field("response"), target));
        }
      }
    }
    return edges;
  }
}
