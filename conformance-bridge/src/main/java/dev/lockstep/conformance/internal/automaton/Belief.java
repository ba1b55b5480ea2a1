package dev.lockstep.conformance.internal.automaton;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The states of the specification that a device may be in, given all that it has answered. */
public final class Belief {
  private final int[] states;
  private final int hash;

  private Belief(int[] states) {
    this.states = states;
    this.hash = Arrays.hashCode(states);
  }

  /** Returns the belief in these states, which may repeat. Takes the array over. */
  public static Belief of(int... states) {
    return of(states, states.length);
  }

  /** Does the same for the first so many. */
  public static Belief of(int[] states, int count) {
    if (count > 1) {
      Arrays.sort(states, 0, count);
    }
    int size = 0;
    for (int i = 0; i < count; i++) {
      if (size == 0 || states[size - 1] != states[i]) {
        states[size++] = states[i];
      }
    }
    return new Belief(size == states.length ? states : Arrays.copyOf(states, size));
  }

  public int size() {
    return states.length;
  }

  public int state(int index) {
    return states[index];
  }

  public IntStream states() {
    return Arrays.stream(states);
  }

  public boolean isEmpty() {
    return states.length == 0;
  }

  public boolean contains(int state) {
    return Arrays.binarySearch(states, state) >= 0;
  }

  public boolean containsAll(Belief other) {
    for (int state : other.states) {
      if (!contains(state)) {
        return false;
      }
    }
    return true;
  }

  public boolean all(IntPredicate test) {
    for (int state : states) {
      if (!test.test(state)) {
        return false;
      }
    }
    return true;
  }

  public boolean any(IntPredicate test) {
    return !all(test.negate());
  }

  /** Keeps the states that pass a test, which is applied once to each. */
  public Belief filter(IntPredicate test) {
    int size = 0;
    while (size < states.length && test.test(states[size])) {
      size++;
    }
    if (size == states.length) {
      return this;
    }
    int[] kept = states.clone();
    for (int i = size + 1; i < states.length; i++) {
      if (test.test(states[i])) {
        kept[size++] = states[i];
      }
    }
    return new Belief(Arrays.copyOf(kept, size));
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
