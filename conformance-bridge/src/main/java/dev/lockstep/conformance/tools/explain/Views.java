package dev.lockstep.conformance.tools.explain;

import dev.lockstep.check.Checker;
import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Adapter;
import dev.lockstep.conformance.internal.automaton.Steps;
import dev.lockstep.conformance.internal.family.Family;
import dev.lockstep.conformance.internal.handbook.Handbook;
import dev.lockstep.conformance.tools.results.Diagram;
import dev.lockstep.conformance.tools.results.WordedDevice;
import dev.lockstep.conformance.tools.results.WordedGraph;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The families' models as diagrams and in words. Each is checked, or taken from the cache. */
public final class Views {
  private final List<Family<?>> families;
  private final Graphs graphs;

  public Views(List<Family<?>> families, Checker checker) {
    this.families = families;
    graphs = new Graphs(checker);
  }

  /** Returns the diagrams of the family with a name. */
  public List<Diagram> diagrams(String name) {
    Family<?> family =
        families.stream().filter(each -> each.name().equals(name)).findAny().orElseThrow();
    return family.handbook().views().stream()
        .map(view -> Projection.of(family, view, graphs.get(family, view.model())))
        .toList();
  }

  /** Returns the devices of every family that are worth stepping through. */
  public List<WordedDevice> worded() {
    return families.stream()
        .flatMap(
            family ->
                family.handbook().chapters().stream()
                    .map(
                        chapter ->
                            new WordedDevice(
                                chapter.id(),
                                family.handbook().title().orElse(family.name()),
                                chapter.title(),
                                chapter.bounds(),
                                chapter.command(),
                                chapter.preamble(),
                                chapter.models().stream()
                                    .map(model -> worded(family, chapter, model))
                                    .toList())))
        .toList();
  }

  private WordedGraph worded(Family<?> family, Handbook.Chapter chapter, String model) {
    Handbook handbook = family.handbook();
    StateGraph graph = graphs.get(family, model);
    Adapter words = handbook.words(model);
    List<Value> steps = IntStream.range(0, graph.labels()).mapToObj(graph::label).toList();
    List<Value> requests =
        steps.stream().map(step -> step.field("request")).distinct().sorted().toList();
    return new WordedGraph(
        model,
        graph,
        List.copyOf(handbook.words(graph.state(0)).keySet()),
        IntStream.range(0, graph.states())
            .mapToObj(state -> List.copyOf(handbook.words(graph.state(state)).values()))
            .toList(),
        requests.stream()
            .map(
                request ->
                    new WordedGraph.Request(
                        handbook.columns(words, request),
                        handbook.isPlain(request),
                        handbook.offers(chapter, request),
                        handbook.offers(chapter, request) ? handbook.statement(request) : ""))
            .toList(),
        steps.stream().map(step -> label(step, requests, words, handbook)).toList());
  }

  private static WordedGraph.Label label(
      Value step, List<Value> requests, Adapter words, Handbook handbook) {
    Value request = step.field("request");
    Value response = step.field("response");
    return new WordedGraph.Label(
        Collections.binarySearch(requests, request),
        words.describe(request, response).replace("\t", ", "),
        handbook.isRefusal(response),
        List.copyOf(Steps.tested(step).isEmpty() ? Steps.rules(step) : Steps.tested(step)),
        Steps.outcomes(step).stream().map(way -> String.join(": ", way)).toList());
  }
}
