package dev.lockstep.conformance.internal.tape.monitor;

import dev.lockstep.check.Checker;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.automaton.Steps;
import dev.lockstep.conformance.internal.monitor.Records;
import dev.lockstep.conformance.internal.tape.monitor.TapeGraph.Edge;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What SWP in the Control page adds to a drive's transitions, by the one graph that has it. That
 * graph records no bit on a volume, so the tab stands in for the recorded bits as a cause. It is
 * loaded when the bit first matters.
 */
final class TapeControl {
  static final String CURRENT = "current";
  static final String SAVED = "saved";

  /** Every value of the specification's variable. */
  static final Set<Set<String>> VALUES =
      Set.of(Set.of(), Set.of(CURRENT), Set.of(SAVED), Set.of(CURRENT, SAVED));

  private static final Set<String> RECORDABLE = Set.of("PerstWP", "PermWP");

  private final Checker checker;
  private final Map<List<Value>, Value> joined = new HashMap<>();
  private @Nullable TapeGraph graph;

  TapeControl(Checker checker) {
    this.checker = checker;
  }

  /** Returns the transitions of a MODE SENSE or MODE SELECT of the Control page. */
  List<Edge> own(TapeState state, Value request) {
    return edges(state, request).stream()
        .map(
            edge ->
                edge.between(
                    state,
                    state
                        .withControl(edge.to().control())
                        .withSaved(state.build().canSave() ? edge.to().saved() : state.saved())))
        .toList();
  }

  /**
   * Returns the transitions of any other request.
   *
   * @param plain those that it would have if the bit were 0 in both pages
   */
  List<Edge> beside(TapeState state, Value request, List<Edge> plain) {
    boolean protects = state.control().contains(CURRENT);
    return switch (request.field("op").asString()) {
      case "write", "erase" -> protects ? refusals(state, request, plain) : kept(state, plain);
      case "sense" -> protects && state.isMounted() ? shown(state, plain) : kept(state, plain);
      case "select" -> saving(state, request, plain);
      case "reset", "power-cycle" ->
          plain.stream().map(edge -> following(state, edge, request)).toList();
      default -> kept(state, plain);
    };
  }

  /** The codes that name the other causes are allowed as well. */
  private List<Edge> refusals(TapeState state, Value request, List<Edge> plain) {
    return Stream.concat(
            edges(state, request).stream().filter(edge -> state.tab() || !names(edge, "7/27/01")),
            plain.stream().filter(edge -> !edge.succeeds()))
        .map(edge -> edge.between(state, state))
        .toList();
  }

  private List<Edge> shown(TapeState state, List<Edge> plain) {
    Edge header = edges(state, Records.of("op", "sense-control", "control", CURRENT)).get(0);
    return plain.stream()
        .map(
            edge ->
                edge.succeeds()
                    ? new Edge(
                        state,
                        join(edge.label(), header.label()),
                        Records.with(edge.response(), "wp", header.response().field("wp")),
                        state)
                    : edge.between(state, state))
        .toList();
  }

  /** What Save does to the Control page does not depend on the bits that come with it. */
  private List<Edge> saving(TapeState state, Value request, List<Edge> plain) {
    if (!request.field("save").asBool()) {
      return kept(state, plain);
    }
    Value page = Value.set(key(state).page().stream().map(Value::of).toList());
    Value unchanged = Records.with(request, "bits", page);
    return plain.stream()
        .map(
            edge ->
                edge.succeeds() ? following(state, edge, unchanged) : edge.between(state, state))
        .toList();
  }

  private Edge following(TapeState state, Edge plain, Value request) {
    Edge own = edges(state, request).get(0);
    return new Edge(
        state,
        join(plain.label(), own.label()),
        plain.response(),
        plain.to().withControl(own.to().control()));
  }

  private static List<Edge> kept(TapeState state, List<Edge> plain) {
    return plain.stream()
        .map(edge -> edge.between(state, edge.to().withControl(state.control())))
        .toList();
  }

  private List<Edge> edges(TapeState state, Value request) {
    if (graph == null) {
      graph = new TapeGraph(TapeGraph.load(checker, "tape/control"));
    }
    return graph.edges(key(state), request);
  }

  /** Returns the state of the graph that stands for this one, with a blank volume. */
  private static TapeState key(TapeState state) {
    Set<String> page = new HashSet<>(state.page());
    boolean recorded = page.removeAll(RECORDABLE);
    return new TapeState(
        state.build(),
        state.drive(),
        state.tab() || (recorded && state.isMounted()),
        page,
        state.saved(),
        state.control(),
        Set.of(),
        Optional.of(Value.seq(List.of())),
        0);
  }

  /** Adds to a label the rules on the header and on the bit, if another puts them to the test. */
  private Value join(Value label, Value other) {
    return joined.computeIfAbsent(
        List.of(label, other),
        unused -> {
          Set<String> more = Steps.tested(other);
          more.retainAll(Set.of("TP-15", "TP-23"));
          Set<String> rules = Steps.rules(label);
          rules.addAll(more);
          Set<String> idle = new HashSet<>(TapeState.names(label.field("idle")));
          idle.removeAll(more);
          return Records.with(Records.with(label, "rules", set(rules)), "idle", set(idle));
        });
  }

  private static boolean names(Edge edge, String status) {
    return edge.response().field("status").asString().equals(status);
  }

  private static Value set(Set<String> names) {
    return Value.set(names.stream().map(Value::of).toList());
  }
}
