package dev.lockstep.conformance.internal.strategy.goals;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * What sets requests and states apart, numbered from 0: the value of one field or variable. In a
 * kind with few requests, each whole request is a trait too. Variables with many values are left
 * out.
 */
final class Traits {
  /** The trait that everything has. */
  static final int ANY = 0;

  private static final int MOST_REQUESTS = 40;
  private static final int MOST_VALUES = 20;

  private record Trait(boolean ofState, String name, Value value) {}

  private final List<Trait> traits = new ArrayList<>(List.of(new Trait(false, "", Value.of(true))));
  private final Map<Trait, Integer> numbers = new HashMap<>();
  private final List<int[]> ofRequests = new ArrayList<>();
  private final List<int[]> ofStates = new ArrayList<>();
  private final List<int[]> factsOfStates = new ArrayList<>();

  Traits(MealyMachine machine) {
    Map<Value, Long> sizes =
        machine.allRequests().stream().collect(groupingBy(MealyMachine::kind, counting()));
    for (Value request : machine.allRequests()) {
      Map<String, Value> fields =
          new TreeMap<>(request instanceof Value.Rec record ? record.fields() : Map.of());
      long size = sizes.getOrDefault(MealyMachine.kind(request), 0L);
      if (size <= MOST_REQUESTS) {
        fields.put("", request);
      }
      ofRequests.add(number(false, fields));
    }
    Set<String> variables = machine.variables().withAtMost(MOST_VALUES);
    for (int state = 0; state < machine.graph().states(); state++) {
      Map<String, Value> values = new TreeMap<>(machine.graph().state(state));
      values.keySet().retainAll(variables);
      ofStates.add(number(true, values));
    }
    for (long facts : machine.facts()) {
      factsOfStates.add(
          BitSet.valueOf(new long[] {facts}).stream()
              .map(fact -> numbers.computeIfAbsent(new Trait(true, "", Value.of(fact)), this::add))
              .toArray());
    }
  }

  int size() {
    return traits.size();
  }

  int[] ofRequest(int request) {
    return ofRequests.get(request);
  }

  int[] ofState(int state) {
    return ofStates.get(state);
  }

  /** Returns the traits that stand for the {@code Facts} of a state. They name no variable. */
  int[] factsOf(int state) {
    return factsOfStates.get(state);
  }

  /** Returns whether a trait is of a request, or of one of these variables. */
  boolean concernsOnly(int trait, Set<String> variables) {
    return !traits.get(trait).ofState() || variables.contains(traits.get(trait).name());
  }

  private int[] number(boolean ofState, Map<String, Value> values) {
    return values.entrySet().stream()
        .map(entry -> new Trait(ofState, entry.getKey(), entry.getValue()))
        .mapToInt(trait -> numbers.computeIfAbsent(trait, this::add))
        .toArray();
  }

  private int add(Trait trait) {
    traits.add(trait);
    return traits.size() - 1;
  }
}
