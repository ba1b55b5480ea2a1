package dev.lockstep.conformance.alloy;

import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The steps that a specification allows, between states of a type that Alloy and TLC share. */
record Relation<S>(Set<Transition<S>> transitions) {
  record Transition<S>(S from, Exchange exchange, S to) {}

  /** Enumerates the model's command {@code Steps}, whose instances have two states. */
  static <S> Relation<S> ofAlloy(
      String model, Function<AlloyState, S> toState, Function<AlloyState, Exchange> toExchange) {
    Set<Transition<S>> transitions = new HashSet<>();
    Instances.forEach(
        new AlloyFile(model).solve("Steps"),
        states ->
            transitions.add(
                new Transition<>(
                    toState.apply(states.get(0)),
                    toExchange.apply(states.get(0)),
                    toState.apply(states.get(1)))));
    return new Relation<>(transitions);
  }

  /** Projects what a graph reaches by the edges for which there is an exchange. */
  static <S> Relation<S> ofTlc(
      StateGraph graph,
      Function<Map<String, Value>, S> toState,
      Function<Exchange, Optional<Exchange>> toExchange) {
    List<S> states =
        IntStream.range(0, graph.states()).mapToObj(i -> toState.apply(graph.state(i))).toList();
    List<Optional<Exchange>> labels =
        IntStream.range(0, graph.labels())
            .mapToObj(i -> toExchange.apply(Exchange.of(graph.label(i))))
            .toList();
    Set<Transition<S>> transitions = new HashSet<>();
    List<Integer> reached = new ArrayList<>(IntStream.of(graph.initialStates()).boxed().toList());
    Set<Integer> seen = new HashSet<>(reached);
    for (int next = 0; next < reached.size(); next++) {
      int state = reached.get(next);
      for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
        Optional<Exchange> exchange = labels.get(graph.labelOf(edge));
        int target = graph.target(edge);
        if (exchange.isPresent()) {
          transitions.add(new Transition<>(states.get(state), exchange.get(), states.get(target)));
          if (seen.add(target)) {
            reached.add(target);
          }
        }
      }
    }
    return new Relation<>(transitions);
  }

  /** Returns up to ten of the transitions that the other relation lacks. */
  List<Transition<S>> someMissingFrom(Relation<S> other) {
    return transitions.stream().filter(t -> !other.transitions.contains(t)).limit(10).toList();
  }
}
