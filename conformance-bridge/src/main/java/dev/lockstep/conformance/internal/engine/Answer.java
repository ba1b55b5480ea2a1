package dev.lockstep.conformance.internal.engine;

import dev.lockstep.check.Value;
import java.util.BitSet;

/**
 * A response that a device gave to some request.
 *
 * @param number tells it from the other answers, to this request or any other
 * @param labels the labels of that request whose response accepts this one
 */
record Answer(int number, Value value, BitSet labels) {

  /** A binding that returns the same object for the same response saves a look-up. */
  @SuppressWarnings("ReferenceEquality")
  boolean is(Value observed) {
    return value == observed;
  }
}
