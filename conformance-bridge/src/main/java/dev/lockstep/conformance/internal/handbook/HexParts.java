package dev.lockstep.conformance.internal.handbook;

import java.util.Arrays;
import java.util.regex.Pattern;

/** Reads the parts of a status that are written in hex, as in 7/27/04 or 0x1, 0x1e. */
public final class HexParts {
  private static final Pattern PARTS =
      Pattern.compile("(?i)((0X)?\\p{XDigit}{1,2}H?[/:, ]+){1,2}(0X)?\\p{XDigit}{1,2}H?");

  private HexParts() {}

  /** Returns two or three numbers, or none if the text is no such thing. */
  public static int[] of(String text) {
    return PARTS.matcher(text).matches()
        ? Arrays.stream(text.replaceAll("(?i)0X|H", "").split("[/:, ]+", -1))
            .mapToInt(part -> Integer.parseInt(part, 16))
            .toArray()
        : new int[0];
  }
}
