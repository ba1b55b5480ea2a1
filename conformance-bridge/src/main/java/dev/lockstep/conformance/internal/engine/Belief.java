package dev.lockstep.conformance.internal.engine;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The states of the specification that a device may be in, given all that it has answered. */
final class Belief {
  private final int[] states;
  private final int hash;

  private Belief(int[] states) {
    this.states = states;
    this.hash = Arrays.hashCode(states);
  }

  /** Returns the belief in these states, which may repeat. Takes the array over. */
  static Belief of(int... states) {
    Arrays.sort(states);
    int size = 0;
    for (int state : states) {
      if (size == 0 || states[size - 1] != state) {
        states[size++] = state;
      }
    }
    return new Belief(size == states.length ? states : Arrays.copyOf(states, size));
  }

  int size() {
    return states.length;
  }

  int state(int index) {
    return states[index];
  }

  IntStream states() {
    return Arrays.stream(states);
  }

  boolean isEmpty() {
    return states.length == 0;
  }

  boolean contains(int state) {
    return Arrays.binarySearch(states, state) >= 0;
  }

  boolean containsAll(Belief other) {
    return other.all(this::contains);
  }

  boolean all(IntPredicate test) {
    for (int state : states) {
      if (!test.test(state)) {
        return false;
      }
    }
    return true;
  }

  boolean any(IntPredicate test) {
    return !all(test.negate());
  }

  /** Keeps the states that pass a test, which is applied once to each. */
  Belief filter(IntPredicate test) {
    int[] kept = new int[states.length];
    int size = 0;
    for (int state : states) {
      if (test.test(state)) {
        kept[size++] = state;
      }
    }
    return size == states.length ? this : new Belief(Arrays.copyOf(kept, size));
  }

  @Override
  public boolean equals(Object other) {
    return this == other
        || (other instanceof Belief belief
            && hash == belief.hash
            && Arrays.equals(states, belief.states));
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
