package dev.lockstep.check.internal.source;

import java.nio.file.Path;
import java.util.List;

/** One of an author's files, as it was read. Lines and columns count from 1. */
public record Source(Path path, String text) {
  public static final int TAB_STOP = 8;

  public static Source read(Path path) {
    return new Source(path, SourceFiles.read(path));
  }

  public String place(int line, int column) {
    return path + ":" + line + ":" + column;
  }

  /** Returns a message that starts with its place and ends with the line itself. */
  public String complaint(int line, int column, String message) {
    return place(line, column) + ": " + message + excerpt(line, column);
  }

  /** Returns a complaint about the character at an index of the text. */
  public String complaint(int index, String message) {
    return place(index) + ": " + message + excerpt(index);
  }

  public String place(int index) {
    return place(lineAt(index), columnAt(index));
  }

  public String excerpt(int index) {
    return excerpt(lineAt(index), columnAt(index));
  }

  /** Returns a line and a caret under a column, each after a line break, or else nothing. */
  private String excerpt(int line, int column) {
    String content = line(line);
    if (content.isBlank()) {
      return "";
    }
    String margin = content.substring(0, Math.min(Math.max(0, column - 1), content.length()));
    return "\n    " + content + "\n    " + margin.replaceAll("[^\\t]", " ") + "^";
  }

  /**
   * Returns the index of a place of the TLA+ parser's, in whose columns a tab jumps to the next
   * stop.
   */
  public int indexOf(int line, int tabbedColumn) {
    int index =
        Math.min(
            text.length(),
            text.lines()
                .limit(Math.max(0, line - 1))
                .mapToInt(before -> before.length() + 1)
                .sum());
    for (int reached = 0; index < text.length() && text.charAt(index) != '\n'; index++) {
      reached += text.charAt(index) == '\t' ? TAB_STOP - reached % TAB_STOP : 1;
      if (reached >= tabbedColumn) {
        break;
      }
    }
    return index;
  }

  private int lineAt(int index) {
    return 1 + (int) text.substring(0, index).chars().filter(c -> c == '\n').count();
  }

  private int columnAt(int index) {
    return index - text.lastIndexOf('\n', index - 1);
  }

  private String line(int number) {
    List<String> lines = text.lines().toList();
    return number >= 1 && number <= lines.size() ? lines.get(number - 1) : "";
  }
}
