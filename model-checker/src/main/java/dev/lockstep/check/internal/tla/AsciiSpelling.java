package dev.lockstep.check.internal.tla;

import dev.lockstep.check.internal.source.Source;
import java.util.regex.Matcher;
import java.util.stream.IntStream;

/**
 * Respells a module's Unicode operators in ASCII. The columns of bullets, and of each line's first
 * word, decide what a list of conjuncts means. Longer spellings would shift them, so each is moved
 * to a fixed multiple of its column, which keeps their order.
 */
final class AsciiSpelling {
  /** Room for the longest spelling and a blank on each side. */
  private static final int SCALE = 14;

  private final String text;
  private final StringBuilder ascii = new StringBuilder();
  private final IntStream.Builder origins = IntStream.builder();
  private int at;
  private int column;
  private int lineStart;

  private AsciiSpelling(String text) {
    this.text = text;
  }

  static ModuleCopy of(Source module) {
    String text = module.text();
    int algorithm = PlusCal.start(text).orElse(text.length());
    if (!UnicodeSymbols.occurIn(text)
        || !UnicodeSymbols.occurIn(TlaText.code(text) + text.substring(algorithm))) {
      return new ModuleCopy(module);
    }
    AsciiSpelling spelling = new AsciiSpelling(text);
    Matcher header = TlaText.HEADER.matcher(text);
    spelling.copyTo(header.find() ? header.start() : 0);
    while (spelling.at < text.length()) {
      int end = TlaText.endOfSkipped(text, spelling.at);
      if (spelling.at < algorithm && algorithm < end) {
        spelling.respellAlgorithm(end);
      } else {
        spelling.respell(end);
      }
    }
    return new ModuleCopy(module, spelling.ascii.toString(), spelling.origins.build().toArray());
  }

  /** PlusCal is code within a comment. */
  private void respellAlgorithm(int end) {
    copyTo(at + 2);
    while (at < end) {
      respell(Math.min(end, TlaText.endOfSkipped(text, at)));
    }
  }

  /** Takes a comment or string that ends further on, or else one character. */
  private void respell(int endOfSkipped) {
    char next = text.charAt(at);
    String spelling = UnicodeSymbols.ascii(next);
    boolean bullet = text.startsWith("/\\", at) || text.startsWith("\\/", at);
    boolean first =
        at == 0 || Character.isWhitespace(text.charAt(at - 1)) || text.startsWith("*)", at - 2);
    if (spelling != null || bullet || (first && !Character.isWhitespace(next) && startsItsLine())) {
      append(" ".repeat(Math.max(0, SCALE * column - (ascii.length() - lineStart))));
    }
    if (spelling == null) {
      copyTo(Math.max(endOfSkipped, at + (bullet ? 2 : 1)));
    } else {
      append(next == '⟩' && text.startsWith("_", at + 1) ? spelling : spelling + " ");
      at++;
      column++;
    }
  }

  /** A word that follows a comment may be the first of its line too. */
  private boolean startsItsLine() {
    String before = text.substring(text.lastIndexOf('\n', at - 1) + 1, at).strip();
    return before.isEmpty() || before.endsWith("*)");
  }

  private void copyTo(int end) {
    boolean keepTabs = text.startsWith("\"", at);
    for (; at < end; at++) {
      char next = text.charAt(at);
      append(next == '\t' && !keepTabs ? " " : String.valueOf(next));
      column =
          next == '\n'
              ? 0
              : column + (next == '\t' ? Source.TAB_STOP - column % Source.TAB_STOP : 1);
      lineStart = next == '\n' ? ascii.length() : lineStart;
    }
  }

  private void append(String part) {
    ascii.append(part);
    part.chars().forEach(unused -> origins.add(at));
  }
}
