package dev.lockstep.conformance.internal.online;

import dev.lockstep.conformance.internal.adapter.Form;
import dev.lockstep.conformance.internal.automaton.Belief;

/**
 * A request and its answer, between two beliefs. The second is empty if the answer is not allowed.
 */
public record Exchange(Belief before, int request, Form form, Answer observed, Belief after) {
  public Input input() {
    return new Input(request, form);
  }
}
