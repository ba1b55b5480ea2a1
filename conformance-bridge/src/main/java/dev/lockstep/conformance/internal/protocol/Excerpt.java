package dev.lockstep.conformance.internal.protocol;

import java.util.regex.Pattern;

/** Shortens a line for a message. */
final class Excerpt {
  private static final Pattern LONG_HEX = Pattern.compile("(\\p{XDigit}{32})\\p{XDigit}{33,}+");
  private static final int MAX_LENGTH = 400;

  private Excerpt() {}

  static String of(String line) {
    String text =
        LONG_HEX
            .matcher(line)
            .replaceAll(hex -> "$1... (" + (hex.end() - hex.start()) + " digits)");
    return text.length() <= MAX_LENGTH ? text : text.substring(0, MAX_LENGTH) + "...";
  }
}
