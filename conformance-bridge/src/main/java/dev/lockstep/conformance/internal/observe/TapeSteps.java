package dev.lockstep.conformance.internal.observe;

import static java.util.stream.Collectors.toSet;

import dev.lockstep.check.Checker;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.observe.TapeGraph.Edge;
import dev.lockstep.conformance.internal.observe.TapeState.Build;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The transitions of a drive, put together from the graphs of several concerns. A request is looked
 * up in a graph that sends it, and a variable that this graph does not explore is carried along.
 */
final class TapeSteps {
  private static final Set<String> ON_MEDIUM =
      Set.of("write", "erase", "move", "read-position", "test-unit-ready");

  private final TapeGraph medium;
  private final TapeGraph pages;
  private final TapeGraph bare;

  TapeSteps(Checker checker) {
    medium = new TapeGraph(TapeGraph.load(checker, "tape/medium-all-bits"));
    pages = new TapeGraph(TapeGraph.load(checker, "tape/pages-all-bits"));
    bare = new TapeGraph(TapeGraph.load(checker, "tape/pages-no-bits"));
  }

  /** Returns every protection bit. */
  Set<String> bits() {
    return pages.states().stream().flatMap(state -> state.page().stream()).collect(toSet());
  }

  /** Returns every build: each set of bits, on a drive that can save and on one that cannot. */
  Set<Build> builds() {
    return pages.states().stream()
        .flatMap(state -> Stream.of(new Build(state.page(), true), new Build(state.page(), false)))
        .collect(toSet());
  }

  Set<TapeState> initial(Set<Build> builds) {
    return builds.stream().map(pages.initial()::withBuild).collect(toSet());
  }

  Set<TapeState> anywhere(Set<Build> builds) {
    Set<Set<String>> saved = pages.states().stream().map(TapeState::saved).collect(toSet());
    return medium.states().stream()
        .map(TapeState::loose)
        .distinct()
        .flatMap(state -> saved.stream().map(state::withSaved))
        .flatMap(state -> builds.stream().map(state::withBuild))
        .filter(TapeState::fitsBuild)
        .collect(toSet());
  }

  /**
   * Returns a request's transitions, which are none if no graph sends it in this state.
   *
   * @param item what a read has met, if it was one
   */
  List<Edge> of(TapeState state, Value request, Optional<String> item) {
    String op = request.field("op").asString();
    if (ON_MEDIUM.contains(op)) {
      return onMedium(state, request, item);
    }
    List<Edge> edges = onPages(state, state.loose(), request);
    if (edges.isEmpty() && op.equals("select")) {
      edges = onMedium(state, request, Optional.empty());
    } else if (edges.isEmpty()) {
      // No graph has this page away from BOP0, so the position may be held or not.
      edges = new ArrayList<>(onPages(state, state.withMedium(Optional.empty(), 0), request));
      if (op.matches("reset|sense|select-list")) {
        List<Edge> held =
            edges.stream()
                .map(
                    edge ->
                        edge.between(state, edge.to().withMedium(state.data(), state.position())))
                .toList();
        edges = op.equals("reset") ? Stream.concat(edges.stream(), held.stream()).toList() : held;
      }
    }
    return forBuild(state, request, edges);
  }

  private List<Edge> onMedium(TapeState state, Value request, Optional<String> item) {
    TapeState key = state.withSaved(Set.of());
    List<Edge> exact = state.data().isPresent() ? medium.edges(key, request) : List.of();
    return (exact.isEmpty() ? medium.edges(key.loose(), request) : exact)
        .stream()
            .filter(edge -> item.isEmpty() || !state.isMounted() || item.equals(ahead(edge.from())))
            .map(
                edge -> {
                  TapeState to = edge.to().withSaved(state.saved());
                  return edge.between(state, exact.isEmpty() ? to.loose() : to);
                })
            .toList();
  }

  private static Optional<String> ahead(TapeState state) {
    List<Value> items = state.data().orElseThrow().elements();
    return Optional.of(
        state.position() < items.size() ? items.get(state.position()).asString() : "end of data");
  }

  private List<Edge> onPages(TapeState state, TapeState key, Value request) {
    return pages.edges(key, request).stream()
        .map(
            edge -> {
              int position = edge.to().position() == 0 ? 0 : state.position();
              return edge.between(state, edge.to().withMedium(state.data(), position));
            })
        .toList();
  }

  /** What a request needs and the build lacks is answered as by the drive that lacks everything. */
  private List<Edge> forBuild(TapeState state, Value request, List<Edge> edges) {
    Build build = state.build();
    Value control = request.has("control") ? request.field("control") : Value.of("");
    if (control.equals(Value.of("changeable"))) {
      Value bits = Value.set(build.bits().stream().map(Value::of).toList());
      return edges.stream()
          .map(
              edge -> new Edge(state, edge.label(), with(edge.response(), "bits", bits), edge.to()))
          .toList();
    } else if (control.equals(Value.of("saved")) && !build.canSave()) {
      return lacking(state, request);
    } else if (!request.has("bits") || edges.isEmpty()) {
      return edges;
    }
    List<Value> absent =
        request.field("bits").elements().stream()
            .filter(bit -> !build.bits().contains(bit.asString()))
            .limit(1)
            .toList();
    boolean cannotSave = request.field("save").asBool() && !build.canSave();
    if (absent.isEmpty() && !cannotSave) {
      return edges;
    }
    Value beyond = with(with(request, "bits", Value.set(absent)), "save", Value.of(cannotSave));
    Stream<Edge> refusals =
        edges.stream().filter(edge -> !edge.response().field("status").equals(Value.of("GOOD")));
    return Stream.concat(lacking(state, beyond).stream(), refusals).toList();
  }

  private List<Edge> lacking(TapeState state, Value request) {
    TapeState mounted =
        bare.states().stream()
            .filter(each -> each.isMounted() && !each.tab() && each.position() == 0)
            .findFirst()
            .orElseThrow();
    return bare.edges(mounted, request).stream().map(edge -> edge.between(state, state)).toList();
  }

  private static Value with(Value record, String field, Value value) {
    Map<String, Value> fields = new HashMap<>(((Value.Rec) record).fields());
    fields.put(field, value);
    return Value.record(fields);
  }
}
