package dev.lockstep.conformance.tools.text;

/** Makes what someone else wrote safe to show. */
public final class Printable {
  private Printable() {}

  /** Returns at most {@code length} characters of a text, none of which controls a terminal. */
  public static String excerpt(String text, int length) {
    String shown = text.length() <= length ? text : text.substring(0, length) + "...";
    return shown.replaceAll("[\\p{Cc}\\p{Cf}\\p{Cs}]", "?");
  }
}
