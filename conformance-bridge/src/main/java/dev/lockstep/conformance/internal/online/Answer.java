package dev.lockstep.conformance.internal.online;

import dev.lockstep.check.Value;
import java.util.BitSet;

/**
 * A response that a device gave to some request.
 *
 * @param labels the labels of that request whose response accepts this one
 */
public record Answer(Value value, BitSet labels) {

  /** A binding that returns the same object for the same response saves a look-up. */
  @SuppressWarnings("ReferenceEquality")
  boolean is(Value observed) {
    return value == observed;
  }
}
