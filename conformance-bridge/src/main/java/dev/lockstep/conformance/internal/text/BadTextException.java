package dev.lockstep.conformance.internal.text;

import java.io.IOException;

/** Input that cannot be used. The message names the cause, and the line if there is one. */
public final class BadTextException extends IOException {
  private static final long serialVersionUID = 1L;

  private final boolean overLimit;

  /** Reports a fault of the whole input. */
  public BadTextException(String why) {
    this(why, false);
  }

  /** Reports a fault of one line. */
  public BadTextException(long line, String why) {
    this("line " + line + ": " + why, false);
  }

  private BadTextException(String message, boolean overLimit) {
    super(message);
    this.overLimit = overLimit;
  }

  /** Reports a line that exceeds a stated limit. */
  public static BadTextException overLimit(long line, String why) {
    return new BadTextException("line " + line + ": " + why, true);
  }

  /** Returns whether the fault is a limit, and so cannot come of the line being cut short. */
  public boolean isOverLimit() {
    return overLimit;
  }
}
