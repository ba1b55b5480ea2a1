package dev.lockstep.conformance.internal.engine;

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
  private final Machine machine;
  private final int[] cheap;
  private final int[] costly;
  private final int[] observations;
  private final int[] appearance;
  private final BitSet disturbing = new BitSet();

  Probes(Bench bench) {
    machine = bench.machine();
    StateGraph graph = machine.graph();
    cheap = bench.withRole(Role.PROBE);
    costly = bench.withRole(Role.COSTLY_PROBE);
    observations = bench.withRole(Role.OBSERVATION);
    appearance = classify(machine, bench.withRole(Role.PROBE, Role.COSTLY_PROBE));
    int[] costlyAppearance = classify(machine, costly);
    for (int state = 0; state < graph.states(); state++) {
      for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
        if (costlyAppearance[state] != costlyAppearance[graph.target(edge)]) {
          disturbing.set(machine.labelOf(edge).request());
        }
      }
    }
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
    return belief.size() > 1
        && machine.responses(belief, probe).size()
            > machine.responses(Belief.of(belief.state(0)), probe).size();
  }

  /** Returns whether a request, in any state, can change what a costly probe answers. */
  boolean disturbsCostly(int request) {
    return disturbing.get(request);
  }

  /** Returns a number that two states share exactly when they answer every probe alike. */
  int appearance(int state) {
    return appearance[state];
  }

  private static int[] classify(Machine machine, int[] probes) {
    Map<List<Set<Value>>, Integer> numbers = new HashMap<>();
    int[] classes = new int[machine.graph().states()];
    for (int state = 0; state < classes.length; state++) {
      List<Set<Value>> answers = new ArrayList<>();
      for (int probe : probes) {
        answers.add(machine.responses(Belief.of(state), probe));
      }
      classes[state] = numbers.computeIfAbsent(answers, unused -> numbers.size());
    }
    return classes;
  }
}
