package dev.lockstep.cli.internal.draw;

import static java.util.stream.Collectors.joining;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Some text in one tone. Characters that XML forbids or that cannot be seen become escapes. Text is
 * measured in the columns of a monospaced font, so that a drawing depends on no installed font.
 */
record Span(String text, Tone tone) {
  private static final Pattern UNSEEN =
      Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}\\x{FFFE}\\x{FFFF}]");

  /** From here on are the East Asian scripts and emoji, which take two columns. */
  private static final int FIRST_WIDE = 0x1100;

  Span {
    text = UNSEEN.matcher(text).replaceAll(found -> escape(found.group()));
  }

  /** Returns the start of a text, with an ellipsis if there is more. */
  static String shorten(String text, int characters) {
    return text.codePointCount(0, text.length()) <= characters
        ? text
        : text.substring(0, text.offsetByCodePoints(0, characters)) + "…";
  }

  static String number(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  static int columns(int character) {
    return character < FIRST_WIDE || character == '…' ? 1 : 2;
  }

  int columns() {
    return text.codePoints().map(character -> columns(character)).sum();
  }

  private static String escape(String character) {
    return Matcher.quoteReplacement(
        character.chars().mapToObj("\\u%04x"::formatted).collect(joining()));
  }
}
