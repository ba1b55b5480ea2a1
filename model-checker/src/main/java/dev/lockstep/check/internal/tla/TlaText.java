package dev.lockstep.check.internal.tla;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What can be told from the text of a TLA+ module without parsing it. */
final class TlaText {
  static final Pattern HEADER = Pattern.compile("(?m)^[ \\t]*-{4,}\\s*MODULE\\s+(\\w+)");

  private static final Pattern IMPORT =
      Pattern.compile("\\bEXTENDS\\s+(\\w+(?:\\s*,\\s*\\w+)*)|\\bINSTANCE\\s+(\\w+)");

  private static final Pattern WORD = Pattern.compile("\\w+");

  // Models share their modules, and scanning those for each takes longer than loading its graph.
  private static final Map<String, List<String>> WORDS =
      Collections.synchronizedMap(new WeakHashMap<>());
  private static final Map<String, List<String>> IMPORTS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private TlaText() {}

  /** Returns each word once, including those in comments and strings. */
  static List<String> words(String text) {
    return WORDS.computeIfAbsent(
        text, unused -> WORD.matcher(text).results().map(MatchResult::group).distinct().toList());
  }

  /**
   * Returns the text with blanks in place of comments, strings and whatever precedes the module.
   */
  static String code(String text) {
    StringBuilder code = new StringBuilder(text);
    Matcher header = HEADER.matcher(text);
    int at = header.find() ? header.start() : 0;
    blank(code, 0, at);
    while (at < text.length()) {
      int end = endOfSkipped(text, at);
      blank(code, at, end);
      at = Math.max(end, at + 1);
    }
    return code.toString();
  }

  /** Returns the modules that this one extends or instantiates. */
  static List<String> imports(String text) {
    return IMPORTS.computeIfAbsent(text, TlaText::scanImports);
  }

  private static List<String> scanImports(String text) {
    return IMPORT
        .matcher(code(text))
        .results()
        .flatMap(
            found ->
                found.group(1) == null
                    ? Stream.of(found.group(2))
                    : Arrays.stream(found.group(1).split("\\s*,\\s*")))
        .toList();
  }

  static boolean defines(String text, String name) {
    return Pattern.compile("(?m)^\\s*" + Pattern.quote(name) + "\\s*(\\[.*\\]\\s*)?==")
        .matcher(text)
        .find();
  }

  /**
   * Returns the end of a string that begins here and closes on its line, or else the same place.
   */
  static int endOfString(String text, int start) {
    if (text.charAt(start) == '"') {
      for (int at = start + 1;
          at < text.length() && text.charAt(at) != '\n';
          at += text.charAt(at) == '\\' ? 2 : 1) {
        if (text.charAt(at) == '"') {
          return at + 1;
        }
      }
    }
    return start;
  }

  /** Returns the end of a comment or string that begins here, or else the same place. */
  static int endOfSkipped(String text, int start) {
    if (text.startsWith("\\*", start)) {
      int end = text.indexOf('\n', start);
      return end < 0 ? text.length() : end;
    }
    if (!text.startsWith("(*", start)) {
      return endOfString(text, start);
    }
    int at = start + 2;
    for (int depth = 1; depth > 0 && at < text.length(); ) {
      int change = (text.startsWith("(*", at) ? 1 : 0) - (text.startsWith("*)", at) ? 1 : 0);
      depth += change;
      at += change == 0 ? 1 : 2;
    }
    return at;
  }

  private static void blank(StringBuilder code, int start, int end) {
    for (int at = start; at < end; at++) {
      if (code.charAt(at) != '\n') {
        code.setCharAt(at, ' ');
      }
    }
  }
}
