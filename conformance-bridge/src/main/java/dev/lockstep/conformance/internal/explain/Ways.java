package dev.lockstep.conformance.internal.explain;

import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.Steps;
import dev.lockstep.conformance.internal.catalogue.Catalogue;
import dev.lockstep.conformance.internal.engine.Binding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The shortest ways through one graph, and their steps in the words of the standard. */
final class Ways {
  private final String model;
  private final StateGraph graph;
  private final Binding words;
  private final int[] distance;
  private final int[] parent;
  private final int[] edgeTo;
  private final List<Integer> nearestFirst = new ArrayList<>();

  Ways(String model, StateGraph graph) {
    this.model = model;
    this.graph = graph;
    words = Graphs.words(model);
    distance = new int[graph.states()];
    parent = new int[graph.states()];
    edgeTo = new int[graph.states()];
    Arrays.fill(distance, -1);
    for (int state : graph.initialStates()) {
      distance[state] = 0;
      nearestFirst.add(state);
    }
    int[] clutter = IntStream.range(0, graph.labels()).map(l -> clutter(graph.label(l))).toArray();
    for (int next = 0; next < nearestFirst.size(); next++) {
      int state = nearestFirst.get(next);
      for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
        int to = graph.target(edge);
        if (distance[to] < 0) {
          nearestFirst.add(to);
        } else if (distance[to] <= distance[state]
            || clutter[graph.labelOf(edge)] >= clutter[graph.labelOf(edgeTo[to])]) {
          continue;
        }
        distance[to] = distance[state] + 1;
        parent[to] = state;
        edgeTo[to] = edge;
      }
    }
  }

  /** Returns how much a label would distract: its open points, its rules and its options. */
  static int clutter(Value label) {
    String request = label.field("request").toString();
    int clutter = request.contains("via |->") || request.contains("size |-> 10") ? 1 : 0;
    clutter += (int) Pattern.compile("TRUE").matcher(request).results().count();
    clutter += (int) Pattern.compile("bp[01] \\|-> [1-7]").matcher(request).results().count() * 3;
    clutter += Pattern.compile("error|filemark").matcher(label.toString()).find() ? 12 : 0;
    clutter += request.contains("subsystem-reset") ? 1 : 0;
    for (Value rule : label.field("rules").elements()) {
      clutter += Catalogue.bundled().isOpen(rule.asString()) ? 8 : 2;
    }
    return clutter;
  }

  List<Integer> nearestFirst() {
    return nearestFirst;
  }

  int distance(int state) {
    return distance[state];
  }

  Value label(int edge) {
    return graph.label(graph.labelOf(edge));
  }

  IntStream edges(int state) {
    return IntStream.range(graph.firstEdge(state), graph.endEdge(state));
  }

  /** Returns the edges from a state that have the same request as this edge, from any state. */
  IntStream alike(int state, int edge) {
    Value request = label(edge).field("request");
    return edges(state).filter(other -> label(other).field("request").equals(request));
  }

  /** Returns the shortest way to a state, followed by some more steps. */
  Example example(int state, List<Example.Step> then) {
    List<Example.Step> steps = new ArrayList<>(then);
    for (int at = state; distance[at] > 0; at = parent[at]) {
      steps.add(0, step(words, label(edgeTo[at])));
    }
    return new Example(model, List.copyOf(steps));
  }

  Example.Step step(int edge) {
    return step(words, label(edge));
  }

  static Example.Step step(Binding words, Value label) {
    Value request = label.field("request");
    return new Example.Step(
        words.describe(request),
        words.describe(request, label.field("response")).replace("\t", "  "),
        List.copyOf(Steps.tested(label)),
        false,
        List.of());
  }
}
