package dev.lockstep.conformance.tools.export;

import dev.lockstep.conformance.internal.automaton.Belief;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.automaton.Search;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The shortest ways from a factory reset on which no allowed answer can lead a device astray. */
final class SureRoutes {
  /** Larger sets of states are too many to list. */
  private static final int MOST_STATES = 2;

  private final Search search = new Search();
  private final Map<Belief, Integer> numbers = new HashMap<>();

  SureRoutes(MealyMachine machine, IntPredicate canSend) {
    BitSet usable = new BitSet();
    IntStream.range(0, machine.requests()).filter(canSend).forEach(usable::set);
    List<Belief> beliefs = new ArrayList<>(List.of(machine.initial()));
    numbers.put(machine.initial(), 0);
    for (search.start(0); search.hasNext(); ) {
      int from = search.next();
      Belief belief = beliefs.get(from);
      int[] leaving =
          Arrays.stream(machine.waysOut(belief.state(0)))
              .map(edge -> machine.labelOf(edge).request())
              .distinct()
              .sorted()
              .toArray();
      for (int request : leaving) {
        Belief next = machine.after(belief, request);
        if (usable.get(request)
            && machine.answers(belief, request)
            && next.size() <= MOST_STATES
            && !numbers.containsKey(next)
            && machine.responses(belief, request).stream()
                .allMatch(
                    response -> machine.after(belief, request, response::equals).equals(next))) {
          search.reach(beliefs.size(), from, request);
          numbers.put(next, beliefs.size());
          beliefs.add(next);
        }
      }
    }
  }

  /** Returns the requests after which any sound device is in one of just these states. */
  Optional<List<Integer>> to(Belief states) {
    return Optional.ofNullable(numbers.get(states))
        .map(node -> Arrays.stream(search.path(node)).mapToObj(search::wayTo).toList());
  }
}
