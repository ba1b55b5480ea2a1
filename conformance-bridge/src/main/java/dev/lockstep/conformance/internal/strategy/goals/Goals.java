package dev.lockstep.conformance.internal.strategy.goals;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Operation;
import dev.lockstep.conformance.internal.automaton.Belief;
import dev.lockstep.conformance.internal.automaton.Decision;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.catalogue.Rules;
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
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the quick suite must exercise, in the manner of pairwise testing. A case is a kind of
 * request with the rules that decide it. A goal is a case together with a trait of a request: the
 * value of one field or, in a kind with few requests, the whole request. An event, such as a reset,
 * also goes with each value of the small variables that its rules are about.
 */
public final class Goals {
  /** How often the way to a goal may fail before the device is taken not to go there. */
  private static final int ATTEMPTS = 3;

  private static final int FEW_REQUESTS = 40;

  private record Case(Value kind, Set<String> rules, Set<String> tested) {}

  private static final int FEW_VALUES = 4;

  private record Trait(boolean ofState, String name, Value value) {}

  private final MealyMachine machine;
  private final Rules rules;
  private final Shard shard;
  private final int[] events;
  private final Set<String> smallVariables;
  private final Map<Trait, Integer> traits = new HashMap<>();
  private final List<int[]> traitsOfRequests = new ArrayList<>();

  /** For each case and trait, the attempts that are used up, which are all once the goal is met. */
  private final Map<Case, Map<Integer, Integer>> attempts = new HashMap<>();

  private final @Nullable Goal[] ofPairs;

  /** The goals that a pair would meet: some traits, and the attempts of its case. */
  private static final class Goal {
    final int[] traits;
    final Map<Integer, Integer> attempts;

    Goal(int[] traits, Map<Integer, Integer> attempts) {
      this.traits = traits;
      this.attempts = attempts;
    }
  }

  public Goals(TestHarness bench, Rules rules, Shard shard) {
    this.rules = rules;
    this.machine = bench.machine();
    this.shard = shard;
    events = bench.withRole(Operation.Role.EVENT);
    smallVariables = machine.variables().withAtMost(FEW_VALUES);
    ofPairs = new Goal[machine.pairs().size()];
    Map<Value, Long> sizes =
        machine.allRequests().stream()
            .collect(Collectors.groupingBy(MealyMachine::kind, Collectors.counting()));
    for (Value request : machine.allRequests()) {
      Map<String, Value> fields =
          new TreeMap<>(request instanceof Value.Rec record ? record.fields() : Map.of());
      if (sizes.getOrDefault(MealyMachine.kind(request), 0L) <= FEW_REQUESTS) {
        fields.put("", request);
      }
      traitsOfRequests.add(number(false, fields).toArray());
    }
  }

  /** Returns how many goals a request would meet in a state. */
  int worth(int state, int request) {
    Goal goal = goalAt(state, request);
    int worth = 0;
    for (int trait : goal.traits) {
      worth += goal.attempts.getOrDefault(trait, 0) < ATTEMPTS ? 1 : 0;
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
    Goal goal = goalAt(state, request);
    for (int trait : goal.traits) {
      goal.attempts.merge(trait, count, Integer::sum);
    }
  }

  private Goal goalAt(int state, int request) {
    int pair = machine.pair(state, request);
    Goal goal = ofPairs[pair];
    if (goal == null) {
      Decision decision = machine.decision(Belief.of(state), request);
      Case key = new Case(machine.kind(request), decision.rules(), decision.tested());
      // The hash of a string is the same in every shard's JVM.
      boolean ours = shard.count() == 1 || shard.owns(key.toString().hashCode() >>> 1, 0);
      goal =
          new Goal(
              ours ? traitsAt(state, request, decision) : new int[0],
              attempts.computeIfAbsent(key, unused -> new HashMap<>()));
      ofPairs[pair] = goal;
    }
    return goal;
  }

  private int[] traitsAt(int state, int request, Decision decision) {
    if (Arrays.binarySearch(events, request) < 0) {
      return traitsOfRequests.get(request);
    }
    Map<String, Value> values = new TreeMap<>(machine.graph().state(state));
    values.keySet().retainAll(smallVariables);
    values
        .keySet()
        .removeIf(
            name -> decision.rules().stream().noneMatch(rule -> rules.about(rule).contains(name)));
    return IntStream.concat(Arrays.stream(traitsOfRequests.get(request)), number(true, values))
        .toArray();
  }

  private IntStream number(boolean ofState, Map<String, Value> values) {
    return values.entrySet().stream()
        .map(entry -> new Trait(ofState, entry.getKey(), entry.getValue()))
        .mapToInt(trait -> traits.computeIfAbsent(trait, unused -> traits.size()));
  }
}
