package dev.lockstep.conformance.internal.adapter;

import dev.lockstep.check.Value;
import java.util.Set;

/**
 * How a device's answers show the state that its steps lead to, where the labels of a graph do not
 * say. States go by their numbers in that graph.
 */
public interface StateDisplay {
  boolean agrees(Value observed, int state);

  /**
   * Returns the whole answer for a label's response and its state, in the terms of one observed.
   */
  Value expected(Value response, int state, Value observed);

  /** Returns the variables that the device has shown after every step so far. */
  Set<String> variables();
}
