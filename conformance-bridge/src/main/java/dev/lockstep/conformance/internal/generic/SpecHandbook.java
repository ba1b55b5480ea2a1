package dev.lockstep.conformance.internal.generic;

import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Adapter;
import dev.lockstep.conformance.internal.handbook.Handbook;
import dev.lockstep.conformance.internal.handbook.View;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Explains and draws any specification: whole if it is small, and else a variable at a time. */
final class SpecHandbook implements Handbook {
  private static final int MOST_NODES = 12;
  private static final int MOST_VIEWS = 8;
  private static final int LONGEST_NAME = 80;

  private final Spec spec;

  SpecHandbook(Spec spec) {
    this.spec = spec;
  }

  @Override
  public List<String> models() {
    return spec.graph().isPresent() ? List.of(name()) : List.of();
  }

  @Override
  public List<Chapter> chapters() {
    return List.of(Chapter.of(name(), name()));
  }

  @Override
  public List<View> views() {
    StateGraph graph = spec.wholeGraph();
    List<View> views = new ArrayList<>();
    if (graph.states() <= MOST_NODES) {
      view(
              graph,
              "states",
              "All states",
              state -> String.join(", ", SpecWords.facts(Values.fields(state), List.of())))
          .ifPresent(views::add);
    }
    for (String variable : spec.variables()) {
      Optional<View> whole =
          view(graph, variable, variable, state -> SpecWords.text(state.field(variable)));
      Value first = Value.record(graph.state(graph.initialStates()[0])).field(variable);
      whole
          .or(
              () ->
                  keysOf(first)
                      .findFirst()
                      .flatMap(
                          key ->
                              view(
                                  graph,
                                  variable,
                                  variable + "[" + key + "]",
                                  state ->
                                      keysOf(state.field(variable)).anyMatch(key::equals)
                                          ? SpecWords.text(state.field(variable).apply(key))
                                          : "absent")))
          .ifPresent(views::add);
    }
    return views.stream().limit(MOST_VIEWS).toList();
  }

  @Override
  public Adapter words(String model) {
    return new SpecAdapter(spec, new SpecReference(spec, 0), Optional.empty());
  }

  @Override
  public Map<String, String> words(Map<String, Value> state) {
    Map<String, String> rows = new TreeMap<>();
    state.forEach((variable, value) -> rows.put(variable, value.toString()));
    return rows;
  }

  @Override
  public List<String> columns(Adapter words, Value request) {
    return spec.words().columns(request);
  }

  @Override
  public boolean isRefusal(Value response) {
    return spec.byActions() && Answers.isRefusal(response);
  }

  @Override
  public boolean showsState(Value response) {
    return false;
  }

  /** Returns a view, if it has a few nodes whose names can be drawn. */
  private Optional<View> view(
      StateGraph graph, String id, String title, Function<Value, String> node) {
    Function<Value, String> named = node.andThen(name -> name.isEmpty() ? "\"\"" : name);
    List<String> names =
        IntStream.range(0, graph.states())
            .mapToObj(state -> named.apply(Value.record(graph.state(state))))
            .distinct()
            .limit(MOST_NODES + 1L)
            .toList();
    if (names.size() < 2
        || names.size() > MOST_NODES
        || names.stream().anyMatch(name -> name.length() > LONGEST_NAME)) {
      return Optional.empty();
    }
    boolean whole = graph.states() == names.size();
    return Optional.of(
        new View(
            name() + "-" + id,
            title,
            "How the requests of "
                + name()
                + " change "
                + (id.equals("states") ? "its state." : title + "."),
            name(),
            spec.byActions() ? "" : ".*",
            named,
            (state, request) ->
                String.join(" ", spec.words().columns(request).subList(0, whole ? 2 : 1)).strip()));
  }

  private static Stream<Value> keysOf(Value value) {
    if (value instanceof Value.Fn function) {
      return function.entries().keySet().stream();
    }
    return value instanceof Value.Seq
        ? IntStream.rangeClosed(1, value.elements().size()).mapToObj(Value::of)
        : Values.fields(value).keySet().stream().map(Value::of);
  }

  private String name() {
    return spec.model().name();
  }
}
