package dev.lockstep.conformance.alloy;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A bundled Alloy model with one phrase of one predicate or function replaced. */
record Variant(String model, String declaration, String phrase, String replacement) {
  /**
   * Returns the text of the variant.
   *
   * @throws IllegalArgumentException unless the declaration holds the phrase exactly once
   */
  String text() {
    String text = AlloyFile.text(model);
    Matcher head = Pattern.compile("(?m)^(pred|fun) " + declaration + "\\b[^{]*\\{").matcher(text);
    if (!head.find()) {
      throw new IllegalArgumentException(model + " does not declare " + declaration);
    }
    int end = closingBrace(text, head.end());
    String body = text.substring(head.end(), end);
    if (!body.contains(phrase) || body.indexOf(phrase) != body.lastIndexOf(phrase)) {
      throw new IllegalArgumentException(declaration + " must hold this once: " + phrase);
    }
    return text.substring(0, head.end()) + body.replace(phrase, replacement) + text.substring(end);
  }

  private static int closingBrace(String text, int start) {
    int depth = 1;
    for (int i = start; ; i++) {
      if (text.charAt(i) == '{') {
        depth++;
      } else if (text.charAt(i) == '}') {
        depth--;
      }
      if (depth == 0) {
        return i;
      }
    }
  }
}
