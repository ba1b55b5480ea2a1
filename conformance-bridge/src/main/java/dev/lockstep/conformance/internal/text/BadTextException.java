package dev.lockstep.conformance.internal.text;

import java.io.IOException;

/** Input that cannot be used. The message names the cause, and the line if there is one. */
public final class BadTextException extends IOException {
  private static final long serialVersionUID = 1L;

  /** Reports a fault of the whole input. */
  public BadTextException(String why) {
    super(why);
  }

  /** Reports a fault of one line. */
  public BadTextException(long line, String why) {
    super("line " + line + ": " + why);
  }
}
