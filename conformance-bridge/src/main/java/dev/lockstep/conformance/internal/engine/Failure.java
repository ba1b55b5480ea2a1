package dev.lockstep.conformance.internal.engine;

import dev.lockstep.check.Value;
import java.util.List;

/**
 * A trace whose last answer the specification does not allow.
 *
 * @param rules the ids of the rules at fault, the likeliest first
 * @param steps the trace, from the initial state
 * @param foundAfter the length of the trace before it was shrunk
 * @param repeatable whether it failed again when it was run again
 */
public record Failure(List<String> rules, List<Step> steps, int foundAfter, boolean repeatable) {

  /** A request, the device's answer, and the answers that were allowed. */
  public record Step(Value request, Value observed, List<Value> allowed) {}
}
