package dev.lockstep.conformance.internal.strategy.goals;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.automaton.Belief;
import dev.lockstep.conformance.internal.automaton.Decision;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.online.Shard;
import dev.lockstep.conformance.internal.online.TestHarness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * What the quick suite must exercise, in the manner of pairwise testing. A case is a kind of
 * request with the rules that decide it. A goal is a case together with a trait of a request: the
 * value of one field or, in a kind with few requests, the whole request.
 */
public final class Goals {
  /** How often the way to a goal may fail before the device is taken not to go there. */
  private static final int ATTEMPTS = 3;

  private static final int FEW_REQUESTS = 40;

  private record Case(Value kind, Set<String> rules, Set<String> tested) {}

  private record Trait(String field, Value value) {}

  private final MealyMachine machine;
  private final Shard shard;
  private final Map<Trait, Integer> traits = new HashMap<>();
  private final List<int[]> traitsOfRequests = new ArrayList<>();

  /** For each case and trait, the attempts that are left, which are none once the goal is met. */
  private final Map<Case, byte[]> attempts = new HashMap<>();

  private final byte[][] attemptsOfPairs;

  public Goals(TestHarness bench, Shard shard) {
    this.machine = bench.machine();
    this.shard = shard;
    attemptsOfPairs = new byte[machine.pairs().size()][];
    Map<Value, Long> sizes =
        machine.allRequests().stream()
            .collect(Collectors.groupingBy(MealyMachine::kind, Collectors.counting()));
    for (Value request : machine.allRequests()) {
      Map<String, Value> fields =
          new TreeMap<>(request instanceof Value.Rec record ? record.fields() : Map.of());
      if (sizes.getOrDefault(MealyMachine.kind(request), 0L) <= FEW_REQUESTS) {
        fields.put("", request);
      }
      traitsOfRequests.add(
          fields.entrySet().stream()
              .mapToInt(
                  field ->
                      traits.computeIfAbsent(
                          new Trait(field.getKey(), field.getValue()), unused -> traits.size()))
              .toArray());
    }
  }

  /** Returns how many goals a request would meet in a state. */
  int worth(int state, int request) {
    byte[] left = attemptsAt(state, request);
    int worth = 0;
    for (int trait : traitsOfRequests.get(request)) {
      worth += left[trait] > 0 ? 1 : 0;
    }
    return worth;
  }

  void met(int state, int request) {
    spend(state, request, ATTEMPTS);
  }

  void missed(int state, int request) {
    spend(state, request, 1);
  }

  private void spend(int state, int request, int count) {
    byte[] left = attemptsAt(state, request);
    for (int trait : traitsOfRequests.get(request)) {
      left[trait] = (byte) Math.max(0, left[trait] - count);
    }
  }

  private byte[] attemptsAt(int state, int request) {
    int pair = machine.pair(state, request);
    if (attemptsOfPairs[pair] == null) {
      Decision decision = machine.decision(Belief.of(state), request);
      attemptsOfPairs[pair] =
          attempts.computeIfAbsent(
              new Case(machine.kind(request), decision.rules(), decision.tested()), this::open);
    }
    return attemptsOfPairs[pair];
  }

  private byte[] open(Case key) {
    byte[] left = new byte[traits.size()];
    // The hash of a string is the same in every shard's JVM.
    Arrays.fill(left, (byte) (shard.owns(key.toString().hashCode() >>> 1, 0) ? ATTEMPTS : 0));
    return left;
  }
}
