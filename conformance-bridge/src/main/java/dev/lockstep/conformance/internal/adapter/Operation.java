package dev.lockstep.conformance.internal.adapter;

import dev.lockstep.check.Value;
import java.util.function.Supplier;

/**
 * A request, ready to be sent.
 *
 * @param role what the engine may use it for
 * @param send sends it, and returns the device's response in the specification's terms
 */
public record Operation(Role role, Supplier<Value> send) {

  /** The use of a request. All but the steps only look at the device. */
  public enum Role {
    /** May change the device. */
    STEP,
    /** A step that comes from outside, or acts as one does: a reset, say, or a change of medium. */
    EVENT,

    /** A step of the kind that a protection is there to refuse. */
    WRITE,
    /** Shows the state, but may change it, and so is sent as a probe only where a test ends. */
    REVEALING_STEP,
    /** Shows nothing that a probe does not, so it is sent only for its own sake. */
    OBSERVATION,
    /** Is sent after every step. */
    PROBE,
    /** Is sent only around the steps that can change its answer, and at the end of a run. */
    COSTLY_PROBE;

    /** Returns whether such a request is never sent as a probe, and may change the device. */
    public boolean isPlainStep() {
      return this == STEP || this == EVENT || this == WRITE;
    }
  }
}
