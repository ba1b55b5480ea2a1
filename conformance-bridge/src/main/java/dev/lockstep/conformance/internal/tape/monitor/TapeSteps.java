package dev.lockstep.conformance.internal.tape.monitor;

import static java.util.stream.Collectors.toSet;

import dev.lockstep.check.Checker;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.monitor.Records;
import dev.lockstep.conformance.internal.tape.monitor.TapeGraph.Edge;
import dev.lockstep.conformance.internal.tape.monitor.TapeState.Build;
import java.util.ArrayList;
import java.util.HashSet;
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
  private static final Value SHORT_FORM = Records.of("size", 6, "descriptors", false);
  private static final Value SENSING_SAVED =
      Records.with(Records.with(SHORT_FORM, "op", Value.of("sense")), "control", Value.of("saved"));
  private static final Value SAVING =
      Records.with(
          Records.with(
              Records.with(SHORT_FORM, "op", Value.of("select")), "bits", Value.set(List.of())),
          "save",
          Value.of(true));

  private final TapeGraph medium;
  private final TapeGraph pages;
  private final TapeGraph bare;
  private final TapeControl control;
  private final Set<String> allBits;

  /** The last answer of {@link #anywhere}, which a log may ask for at every command. */
  private Map<Set<Build>, Set<TapeState>> everywhere = Map.of();

  TapeSteps(Checker checker) {
    medium = new TapeGraph(TapeGraph.load(checker, "tape/medium-all-bits"));
    pages = new TapeGraph(TapeGraph.load(checker, "tape/pages-all-bits"));
    bare = new TapeGraph(TapeGraph.load(checker, "tape/pages-no-bits"));
    control = new TapeControl(checker);
    allBits = pages.states().stream().flatMap(state -> state.page().stream()).collect(toSet());
  }

  /** Returns every protection bit. */
  Set<String> bits() {
    return allBits;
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
    Set<TapeState> states = everywhere.get(builds);
    if (states == null) {
      states = statesOf(builds);
      everywhere = Map.of(builds, states);
    }
    return states;
  }

  private Set<TapeState> statesOf(Set<Build> builds) {
    Set<Set<String>> saved = pages.states().stream().map(TapeState::saved).collect(toSet());
    return medium.states().stream()
        .map(TapeState::loose)
        .distinct()
        .flatMap(state -> saved.stream().map(state::withSaved))
        .flatMap(state -> builds.stream().map(state::withBuild))
        .filter(TapeState::fitsBuild)
        .flatMap(state -> TapeControl.VALUES.stream().map(state::withControl))
        .collect(toSet());
  }

  /**
   * Returns a request's transitions, which are none if no graph sends it in this state.
   *
   * @param item what a read has met, if it was one
   */
  List<Edge> of(TapeState state, Value request, Optional<String> item) {
    String op = request.field("op").asString();
    if (op.endsWith("-control")) {
      return concat(control.own(state, request), unsaveable(state, request));
    } else if (state.control().isEmpty()) {
      return plain(state, request, item);
    }
    TapeState clear = state.withControl(Set.of());
    List<Edge> edges = control.beside(state, request, plain(clear, request, item));
    return op.equals("select") && state.control().contains(TapeControl.CURRENT)
        ? concat(edges, recordingUnderSwp(state, request))
        : edges;
  }

  /** A drive that cannot save page 10h may be unable to save the Control page too, or not. */
  private List<Edge> unsaveable(TapeState state, Value request) {
    if (state.build().canSave()) {
      return List.of();
    } else if (request.has("save")) {
      return request.field("save").asBool() ? lacking(state, SAVING) : List.of();
    }
    boolean saved = request.field("control").asString().equals(TapeControl.SAVED);
    return saved ? lacking(state, SENSING_SAVED) : List.of();
  }

  /** No graph records a bit under the Control page's SWP. It is refused as under page 10h's. */
  private List<Edge> recordingUnderSwp(TapeState state, Value request) {
    List<Value> bits = concat(request.field("bits").elements(), List.of(Value.of("SWP")));
    Set<String> page = new HashSet<>(state.page());
    page.add("SWP");
    TapeState standIn =
        state.withControl(Set.of()).withPage(page).withBuild(new Build(allBits, true));
    return plain(standIn, Records.with(request, "bits", Value.set(bits)), Optional.empty()).stream()
        .filter(edge -> edge.response().field("status").asString().startsWith("7/27/"))
        .map(edge -> edge.between(state, state))
        .toList();
  }

  /** Returns the transitions from a state in which the Control page has no say. */
  private List<Edge> plain(TapeState state, Value request, Optional<String> item) {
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
        edges = op.equals("reset") ? concat(edges, held) : held;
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
    Value values = request.has("control") ? request.field("control") : Value.of("");
    if (values.equals(Value.of("changeable"))) {
      Value bits = Value.set(build.bits().stream().map(Value::of).toList());
      return edges.stream()
          .map(
              edge ->
                  new Edge(
                      state, edge.label(), Records.with(edge.response(), "bits", bits), edge.to()))
          .toList();
    } else if (values.equals(Value.of("saved")) && !build.canSave()) {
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
    Value beyond =
        Records.with(
            Records.with(request, "bits", Value.set(absent)), "save", Value.of(cannotSave));
    Stream<Edge> refusals = edges.stream().filter(edge -> !edge.succeeds());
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

  private static <T> List<T> concat(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
