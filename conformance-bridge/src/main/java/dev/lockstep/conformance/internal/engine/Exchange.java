package dev.lockstep.conformance.internal.engine;

/**
 * A request and its answer, between two beliefs. The second is empty if the answer is not allowed.
 */
record Exchange(Belief before, int request, Answer observed, Belief after) {
  private static final int BITS = 14;

  /** The size of a table of recent exchanges. */
  static final int SLOTS = 1 << BITS;

  static int slot(Belief before, Answer observed) {
    int mixed = (before.hashCode() * 0x9E3779B1 + observed.number()) * 0x85EBCA6B;
    return mixed >>> (Integer.SIZE - BITS);
  }

  /** An answer belongs to one request, so these two decide the rest. */
  boolean is(Belief belief, Answer answer) {
    return observed.number() == answer.number() && before.equals(belief);
  }
}
