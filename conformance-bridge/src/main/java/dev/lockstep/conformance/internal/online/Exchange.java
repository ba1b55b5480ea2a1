package dev.lockstep.conformance.internal.online;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Adapter;
import dev.lockstep.conformance.internal.adapter.Form;
import dev.lockstep.conformance.internal.adapter.StateDisplay;
import dev.lockstep.conformance.internal.automaton.Belief;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * A request and its answer, between two beliefs. The second is empty if the answer is not allowed.
 */
public record Exchange(Belief before, int request, Form form, Answer observed, Belief after) {
  public Input input() {
    return new Input(request, form);
  }

  /** Returns the answers that were allowed. */
  public SortedSet<Value> allowed(MealyMachine machine, Adapter binding) {
    Optional<StateDisplay> display = binding.display();
    if (display.isEmpty()) {
      return machine.responses(before, request);
    }
    return machine
        .edges(before, request)
        .mapToObj(
            edge ->
                display
                    .get()
                    .expected(
                        machine.labelOf(edge).response(),
                        machine.graph().target(edge),
                        observed.value()))
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
