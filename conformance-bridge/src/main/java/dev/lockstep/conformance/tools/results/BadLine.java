package dev.lockstep.conformance.tools.results;

import dev.lockstep.conformance.tools.text.Printable;

/** A statement that cannot be understood, or cannot be carried out as the device stands. */
public final class BadLine extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public BadLine(String why) {
    super(why);
  }

  /** Quotes what someone typed, in a form that is safe to print. */
  public static String quoted(String text) {
    return "'" + Printable.excerpt(text, 40) + "'";
  }
}
