package dev.lockstep.conformance.internal.adapter;

import dev.lockstep.check.Value;
import java.util.SplittableRandom;

/** The choices of concrete bytes behind an abstract value, fixed by a seed and that value. */
public record Dice(long seed) {

  /** Returns the choices for a value. */
  public SplittableRandom forValue(Value value) {
    return new SplittableRandom(31 * new SplittableRandom(seed).nextLong() + hash(value));
  }

  /** A string's hash code is specified, so it is the same in every JVM. */
  private static int hash(Value value) {
    return value.toString().hashCode();
  }
}
