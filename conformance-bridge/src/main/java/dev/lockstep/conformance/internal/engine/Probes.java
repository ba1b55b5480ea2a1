package dev.lockstep.conformance.internal.engine;

import java.util.Objects;
import java.util.function.IntFunction;
import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.engine.Operation.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The requests that show a device's state, and what they can and cannot tell apart. */
final class Probes {
  private final Map<Integer, int[]> answersTo = new HashMap<>();
  private final Machine machine;
  private final int[] cheap;
  private final int[] costly;
  private final int[] observations;
  private final int[] appearance;
  private final int[] costlyAppearance;

  Probes(Bench bench) {
    machine = bench.machine();
    StateGraph graph = machine.graph();
    cheap = bench.withRole(Role.PROBE);
    costly = bench.withRole(Role.COSTLY_PROBE);
    observations = bench.withRole(Role.OBSERVATION);
    int[] all = bench.withRole(Role.PROBE, Role.COSTLY_PROBE);
    for (int probe : all) {
      answersTo.put(probe, classify(graph, state -> machine.responses(Belief.of(state), probe)));
    }
    appearance = classify(graph, state -> answers(all, state));
    costlyAppearance = classify(graph, state -> answers(costly, state));
  }

  int[] cheap() {
    return cheap;
  }

  int[] costly() {
    return costly;
  }

  int[] observations() {
    return observations;
  }

  boolean includes(int request) {
    return Arrays.binarySearch(cheap, request) >= 0 || Arrays.binarySearch(costly, request) >= 0;
  }

  /** Returns whether a probe may be answered differently in some of these states. */
  boolean tellsApart(int probe, Belief belief) {
    int[] answers = Objects.requireNonNull(answersTo.get(probe));
    return !belief.all(state -> answers[state] == answers[belief.state(0)]);
  }

  /** Returns whether a request can change what a costly probe answers in some of these states. */
  boolean disturbsCostly(Belief belief, int request) {
    return !belief.all(
        state ->
            machine
                .after(Belief.of(state), request, label -> true)
                .all(next -> costlyAppearance[next] == costlyAppearance[state]));
  }

  /** Returns a number that two states share exactly when they answer every probe alike. */
  int appearance(int state) {
    return appearance[state];
  }

  private List<Integer> answers(int[] probes, int state) {
    return Arrays.stream(probes).mapToObj(probe -> Objects.requireNonNull(answersTo.get(probe))[state]).toList();
  }

  /** Numbers the states so that those with equal keys share a number. */
  private static int[] classify(StateGraph graph, IntFunction<Object> key) {
    Map<Object, Integer> numbers = new HashMap<>();
    int[] classes = new int[graph.states()];
    Arrays.setAll(classes, state -> numbers.computeIfAbsent(key.apply(state), unused -> numbers.size()));
    return classes;
  }
}
