package dev.lockstep.conformance.internal.script;

import dev.lockstep.conformance.internal.text.Lines;

/** A statement that cannot be understood, or cannot be carried out as the device stands. */
public final class BadLine extends RuntimeException {
  private static final long serialVersionUID = 1L;

  BadLine(String why) {
    super(why);
  }

  /** Quotes what someone typed, in a form that is safe to print. */
  static String quoted(String text) {
    return "'" + Lines.excerpt(text, 40) + "'";
  }
}
