package dev.lockstep.conformance.internal.diagnosis;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.automaton.Belief;
import dev.lockstep.conformance.internal.automaton.Likeness;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.online.Exchange;
import dev.lockstep.conformance.internal.online.Input;
import dev.lockstep.conformance.internal.online.TestHarness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Adapts the end of a trace to another beginning. A request may repeat what earlier ones set, as a
 * mode page or a write counter does, so a step can often go only if later ones change with it.
 */
final class TraceRepair {
  private final TestHarness bench;
  private final MealyMachine machine;
  private final Map<Integer, Set<String>> effects = new HashMap<>();

  TraceRepair(TestHarness bench) {
    this.bench = bench;
    this.machine = bench.machine();
  }

  /** Returns requests that do from these states what some exchanges did from others. */
  List<Input> mend(Belief start, List<Exchange> rest) {
    List<Input> requests = new ArrayList<>();
    Belief belief = start;
    for (Exchange exchange : rest) {
      int request = counterpart(belief, exchange);
      requests.add(new Input(request, exchange.form()));
      if (machine.answers(belief, request)) {
        belief = after(belief, request, exchange.observed().value());
      }
    }
    return requests;
  }

  /** Returns where a request leads with this answer if that is allowed, and else with any. */
  Belief after(Belief belief, int request, Value answer) {
    Belief after =
        machine.after(belief, request, allowed -> bench.binding().accepts(allowed, answer));
    return after.isEmpty() ? machine.after(belief, request) : after;
  }

  /** Returns the requests of one's kind that can be sent, the most like it first. */
  Stream<Integer> kinOf(Belief belief, int request) {
    Value value = machine.request(request);
    Map<Integer, Integer> distances = new HashMap<>();
    Arrays.stream(bench.sendable(belief))
        .filter(other -> machine.kind(other).equals(machine.kind(request)))
        .forEach(
            other ->
                distances.put(other, Likeness.difference(value, machine.request(other)).size()));
    return distances.entrySet().stream()
        .sorted(Map.Entry.<Integer, Integer>comparingByValue().thenComparing(Map.Entry::getKey))
        .map(Map.Entry::getKey);
  }

  /** Returns what a request may change in the first of these states. */
  Set<String> effect(Belief belief, int request) {
    int state = belief.state(0);
    return effects.computeIfAbsent(
        machine.pair(state, request),
        unused -> {
          Set<String> names = new HashSet<>();
          machine.forEachEdge(
              state,
              request,
              edge ->
                  names.addAll(machine.variables().details(state, machine.graph().target(edge))));
          return names;
        });
  }

  private int counterpart(Belief belief, Exchange exchange) {
    int original = exchange.request();
    if (bench.onlyLooks(original)) {
      return original;
    }
    Set<String> rules = machine.rules(exchange.before(), original);
    Set<String> effect = effect(exchange.before(), original);
    return kinOf(belief, original)
        .filter(request -> rules.containsAll(machine.rules(belief, request)))
        .filter(request -> effect.equals(effect(belief, request)))
        .findFirst()
        .orElse(original);
  }
}
