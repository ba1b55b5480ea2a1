package dev.lockstep.conformance.tools.explain;

import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Adapter;
import dev.lockstep.conformance.internal.automaton.ShortestPaths;
import dev.lockstep.conformance.internal.automaton.Steps;
import dev.lockstep.conformance.internal.catalogue.Catalogue;
import dev.lockstep.conformance.internal.family.Family;
import dev.lockstep.conformance.internal.handbook.Handbook;
import dev.lockstep.conformance.internal.handbook.Parts;
import dev.lockstep.conformance.tools.results.Example;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The shortest ways through one graph, and their steps in the words of the standard. */
final class Ways {
  private final Handbook handbook;
  private final Catalogue rules;
  private final String model;
  private final StateGraph graph;
  private final Adapter words;
  private final ShortestPaths paths;

  Ways(Family<?> family, String model, StateGraph graph) {
    handbook = family.handbook();
    rules = family.rules();
    this.model = model;
    this.graph = graph;
    words = handbook.words(model);
    int[] clutter = IntStream.range(0, graph.labels()).map(l -> clutter(graph.label(l))).toArray();
    paths = new ShortestPaths(graph, graph.initialStates(), label -> true, label -> clutter[label]);
  }

  /** Returns how much a label would distract: its open points, its rules and its options. */
  int clutter(Value label) {
    int clutter =
        handbook.clutter(label)
            + (int) Parts.of(label.field("request")).filter(Value.of(true)::equals).count();
    for (Value rule : label.field("rules").elements()) {
      clutter += rules.isOpen(rule.asString()) ? 8 : 2;
    }
    return clutter;
  }

  int[] nearestFirst() {
    return paths.nearestFirst();
  }

  int distance(int state) {
    return paths.distance(state);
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
    return new Example(
        model, Stream.concat(paths.edgesTo(state).mapToObj(this::step), then.stream()).toList());
  }

  Example.Step step(int edge) {
    return step(words, label(edge));
  }

  static Example.Step step(Adapter words, Value label) {
    Value request = label.field("request");
    return new Example.Step(
        words.describe(request),
        words.describe(request, label.field("response")).replace("\t", "  "),
        List.copyOf(Steps.tested(label)),
        false,
        List.of());
  }
}
