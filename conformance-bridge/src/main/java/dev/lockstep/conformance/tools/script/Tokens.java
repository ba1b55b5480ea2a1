package dev.lockstep.conformance.tools.script;

import dev.lockstep.conformance.tools.results.BadLine;
import java.util.ArrayList;
import java.util.List;

/** Splits a line into statements and words, as a shell would, but expands nothing. */
final class Tokens {
  private Tokens() {}

  /** Returns the words of each statement. A semicolon or && ends one, and a # starts a comment. */
  static List<List<String>> of(String line) {
    List<List<String>> statements = new ArrayList<>();
    List<String> words = new ArrayList<>();
    int at = 0;
    while (at < line.length() && line.charAt(at) != '#') {
      if (line.charAt(at) == ';' || line.startsWith("&&", at)) {
        statements.add(words);
        words = new ArrayList<>();
        at += line.charAt(at) == ';' ? 1 : 2;
      } else if (line.startsWith("| ", at) || line.startsWith("> ", at)) {
        throw new BadLine(
            "there is no shell here, so leave out '" + line.charAt(at) + "' and what follows it");
      } else if (isSpace(line.charAt(at))) {
        at++;
      } else {
        at = word(line, at, words);
      }
    }
    statements.add(words);
    statements.removeIf(List::isEmpty);
    return statements;
  }

  private static int word(String line, int start, List<String> words) {
    StringBuilder word = new StringBuilder();
    int at = start;
    while (at < line.length() && !isSpace(line.charAt(at)) && line.charAt(at) != ';') {
      char next = line.charAt(at++);
      if (next == '"' || next == '\'') {
        int close = line.indexOf(next, at);
        if (close < 0) {
          throw new BadLine("a quotation mark is not closed");
        }
        word.append(line, at, close);
        at = close + 1;
      } else if (next >= '\u2010' && next <= '\u201F') {
        throw new BadLine("a dash or a quotation mark is typographic; write it as - or \"");
      } else if (Character.isISOControl(next)) {
        throw new BadLine("there is a control character, such as a terminal's colour code");
      } else {
        word.append(next);
      }
    }
    words.add(word.toString());
    return at;
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }
}
