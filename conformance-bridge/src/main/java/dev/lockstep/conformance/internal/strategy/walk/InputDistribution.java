package dev.lockstep.conformance.internal.strategy.walk;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.automaton.Belief;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.online.TestHarness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;

/**
 * The steps that a random walk can take from a belief, and how likely each is.
 *
 * <p>The odds go to kinds of request, and within a kind to the ways of deciding one, so that a
 * reset weighs as much as hundreds of values of a field. History is made by what changes the state,
 * and shown by what is plainly refused, so a request with several errors at once is seldom picked.
 */
final class InputDistribution {
  private static final int SCALE = 1000;

  private enum Effect {
    CHANGES(6),
    PLAIN(3),
    LOOKS(1),
    IN_DOUBT(1);

    private final int weight;

    Effect(int weight) {
      this.weight = weight;
    }
  }

  private record Group(Value kind, Effect effect) {}

  private final List<List<Integer>> ways = new ArrayList<>();
  private final int[] totals;
  private final boolean leadsOn;

  InputDistribution(TestHarness bench, Belief belief) {
    MealyMachine machine = bench.machine();
    Map<Group, Map<Set<String>, List<Integer>>> groups = new LinkedHashMap<>();
    for (int request : bench.sendable(belief)) {
      Effect effect = bench.onlyLooks(request) ? Effect.LOOKS : effect(machine, belief, request);
      groups
          .computeIfAbsent(
              new Group(machine.kind(request), effect), unused -> new LinkedHashMap<>())
          .computeIfAbsent(machine.rules(belief, request), unused -> new ArrayList<>())
          .add(request);
    }
    totals = new int[groups.values().stream().mapToInt(Map::size).sum()];
    groups.forEach(
        (group, byRules) -> {
          // A kind with more requests has more to get wrong.
          int requests = byRules.values().stream().mapToInt(List::size).sum();
          int weight =
              (int) (group.effect().weight * Math.sqrt(Math.min(requests, 16)) * SCALE)
                  / byRules.size();
          for (List<Integer> way : byRules.values()) {
            totals[ways.size()] = weight + (ways.isEmpty() ? 0 : totals[ways.size() - 1]);
            ways.add(way);
          }
        });
    leadsOn =
        ways.stream().flatMap(List::stream).anyMatch(request -> machine.mayLeave(belief, request));
  }

  /** Returns whether any step can change the state. */
  boolean leadsOn() {
    return leadsOn;
  }

  int pick(IntUnaryOperator choice) {
    long point = (long) totals[totals.length - 1] * choice.applyAsInt(SCALE) / SCALE;
    int found = Arrays.binarySearch(totals, (int) point + 1);
    List<Integer> way = ways.get(found < 0 ? -found - 1 : found);
    return way.get(choice.applyAsInt(way.size()));
  }

  private static Effect effect(MealyMachine machine, Belief belief, int request) {
    if (machine.responses(belief, request).size() > 1 && machine.mayLeave(belief, request)) {
      return Effect.IN_DOUBT;
    }
    int state = belief.state(0);
    if (!machine.mayStay(state, request)) {
      return Effect.CHANGES;
    }
    return machine.responses(belief, request).size() > 2
            || machine
                .edges(belief, request)
                .anyMatch(edge -> !machine.labelOf(edge).outcomes().isEmpty())
        ? Effect.IN_DOUBT
        : Effect.PLAIN;
  }
}
