package dev.lockstep.conformance.internal.generic;

/** An answer that cannot be judged, since it is malformed. It is neither a pass nor a fault. */
public final class BadAnswer extends RuntimeException {
  private static final long serialVersionUID = 1L;

  BadAnswer(String why) {
    super(why);
  }
}
