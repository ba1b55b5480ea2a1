package dev.lockstep.conformance.tools.text;

import java.util.Locale;

/** Puts a number before its noun. */
public final class Plural {
  private Plural() {}

  /** Returns a text such as "1 state" or "1,024 states". */
  public static String of(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }
}
