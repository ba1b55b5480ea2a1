package dev.lockstep.conformance.internal.protocol;

/** A line, or a value in it, that the protocol does not allow. */
public final class BadMessage extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public BadMessage(String why) {
    super(why);
  }
}
