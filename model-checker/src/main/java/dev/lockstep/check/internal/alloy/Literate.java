package dev.lockstep.check.internal.alloy;

import dev.lockstep.check.internal.source.Source;
import dev.lockstep.check.internal.source.SourceFiles;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Alloy within Markdown: a file that opens with a header between {@code ---} lines, and has its
 * model in {@code alloy} blocks.
 */
public final class Literate {
  private static final Pattern BLOCK =
      Pattern.compile("(?ms)^```alloy\\b[^\\n]*\\n(.*?)(?:^```|\\z)");

  private Literate() {}

  /** Tells whether a file has such a block. */
  private static boolean hasCode(String text) {
    return BLOCK.matcher(text).find();
  }

  /**
   * Returns the model in a file, on its own lines and columns. Alloy would take any file that opens
   * with {@code ---} for Markdown, although that is a comment too, and so is never shown one.
   */
  public static String code(Source file) {
    String text = file.text();
    boolean markdown =
        SourceFiles.extension(file.path()).equals(".md")
            || (text.startsWith("---") && hasCode(text));
    if (!markdown) {
      return text.startsWith("---") ? "-- " + text.substring("---".length()) : text;
    }
    StringBuilder code = new StringBuilder();
    int end = 0;
    for (MatchResult block : BLOCK.matcher(text).results().toList()) {
      code.append(text.substring(end, block.start(1)).replaceAll("[^\\n]", ""))
          .append(block.group(1));
      end = block.end(1);
    }
    return code.toString();
  }
}
