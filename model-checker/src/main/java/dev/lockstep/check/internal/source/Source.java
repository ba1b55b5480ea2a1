package dev.lockstep.check.internal.source;

import java.nio.file.Path;
import java.util.List;

/** One of an author's files, as it was read. Lines and columns count from 1. */
public record Source(Path path, String text) {
  private static final int TAB_STOP = 8;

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
    String before = text.substring(0, index);
    int line = 1 + (int) before.chars().filter(c -> c == '\n').count();
    return complaint(line, index - before.lastIndexOf('\n'), message);
  }

  /** Returns a line and a caret under a column, each after a line break, or else nothing. */
  public String excerpt(int line, int column) {
    String content = line(line);
    if (content.isBlank()) {
      return "";
    }
    String margin = content.substring(0, Math.min(Math.max(0, column - 1), content.length()));
    return "\n    " + content + "\n    " + margin.replaceAll("[^\\t]", " ") + "^";
  }

  /** Converts a column of the TLA+ parser, in which a tab jumps to the next stop. */
  public int characterColumn(int line, int tabbedColumn) {
    String content = line(line);
    int column = 1;
    for (int reached = 0; column <= content.length(); column++) {
      reached += content.charAt(column - 1) == '\t' ? TAB_STOP - reached % TAB_STOP : 1;
      if (reached >= tabbedColumn) {
        break;
      }
    }
    return column;
  }

  private String line(int number) {
    List<String> lines = text.lines().toList();
    return number >= 1 && number <= lines.size() ? lines.get(number - 1) : "";
  }
}
