package dev.lockstep.conformance.tools.results;

/** What the user named is not a device of the kind asked for: bad input, not a device's failure. */
public final class CannotAttachException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Reports why, in one line. */
  public CannotAttachException(String why) {
    super(why);
  }
}
