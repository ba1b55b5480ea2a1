package dev.lockstep.conformance.internal.engine;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.lockstep.check.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * What sets requests and states apart, numbered from 0: the value of one field or variable, or of
 * two together. In a kind with few requests, each whole request is a trait too. Variables with many
 * values are left out.
 */
final class Traits {
  private static final int MOST_REQUESTS = 40;
  private static final int MOST_VALUES = 20;
  private static final int MOST_VALUES_IN_A_PAIR = 9;

  private record Trait(boolean ofState, Map<String, Value> values) {}

  private final List<Trait> traits = new ArrayList<>();
  private final Map<Trait, Integer> numbers = new HashMap<>();
  private final List<Long> kindSizes = new ArrayList<>();

  /** For each request and each state, its traits without pairs and with them. */
  private final List<int[][]> ofRequests = new ArrayList<>();

  private final List<int[][]> ofStates = new ArrayList<>();

  Traits(Machine machine) {
    Map<Value, Long> sizes =
        machine.allRequests().stream().collect(groupingBy(Machine::kind, counting()));
    for (Value request : machine.allRequests()) {
      Map<String, Value> fields =
          new TreeMap<>(request instanceof Value.Rec record ? record.fields() : Map.of());
      kindSizes.add(sizes.getOrDefault(Machine.kind(request), 0L));
      boolean small = isOfSmallKind(ofRequests.size());
      if (small) {
        fields.put("", request);
      }
      ofRequests.add(number(false, fields, small ? Set.of() : fields.keySet()));
    }
    Set<String> single = machine.variablesWithAtMost(MOST_VALUES);
    Set<String> paired = machine.variablesWithAtMost(MOST_VALUES_IN_A_PAIR);
    for (int state = 0; state < machine.graph().states(); state++) {
      Map<String, Value> values = new TreeMap<>(machine.graph().state(state));
      values.keySet().retainAll(single);
      ofStates.add(number(true, values, paired));
    }
  }

  int size() {
    return traits.size();
  }

  boolean isOfSmallKind(int request) {
    return kindSizes.get(request) <= MOST_REQUESTS;
  }

  /** Returns whether a request has next to no arguments, so that only the state can vary. */
  boolean isEvent(int request) {
    return kindSizes.get(request) <= 2;
  }

  int[] ofRequest(int request, boolean withPairs) {
    return ofRequests.get(request)[withPairs ? 1 : 0];
  }

  int[] ofState(int state, boolean withPairs) {
    return ofStates.get(state)[withPairs ? 1 : 0];
  }

  Set<String> variablesOf(int trait) {
    return traits.get(trait).ofState() ? traits.get(trait).values().keySet() : Set.of();
  }

  private int[][] number(boolean ofState, Map<String, Value> values, Set<String> paired) {
    List<Map<String, Value>> parts = new ArrayList<>();
    values.forEach((name, value) -> parts.add(Map.of(name, value)));
    int[] singles = number(ofState, parts);
    values.forEach(
        (name, value) ->
            values.forEach(
                (other, with) -> {
                  if (name.compareTo(other) < 0
                      && paired.contains(name)
                      && paired.contains(other)) {
                    parts.add(Map.of(name, value, other, with));
                  }
                }));
    return new int[][] {singles, number(ofState, parts)};
  }

  private int[] number(boolean ofState, List<Map<String, Value>> parts) {
    return parts.stream()
        .mapToInt(part -> numbers.computeIfAbsent(new Trait(ofState, part), this::add))
        .toArray();
  }

  private int add(Trait trait) {
    traits.add(trait);
    return traits.size() - 1;
  }
}
