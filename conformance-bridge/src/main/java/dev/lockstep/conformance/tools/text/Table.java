package dev.lockstep.conformance.tools.text;

import java.util.ArrayList;
import java.util.List;

/** Lays out rows whose columns are separated by tabs. */
public final class Table {
  private static final String GAP = "  ";

  private Table() {}

  /** Aligns rows, and numbers them from 1. */
  public static List<String> numbered(List<String> rows) {
    List<String> lines = new ArrayList<>();
    for (String line : aligned(rows)) {
      lines.add(String.format("%3d  %s", lines.size() + 1, line));
    }
    return lines;
  }

  /** Pads each column to its widest cell. The last cell of a row does not count. */
  public static List<String> aligned(List<String> rows) {
    List<String[]> cells = rows.stream().map(row -> row.split("\t", -1)).toList();
    int[] widths = new int[cells.stream().mapToInt(row -> row.length).max().orElse(0)];
    for (String[] row : cells) {
      for (int column = 0; column < row.length - 1; column++) {
        widths[column] = Math.max(widths[column], row[column].length());
      }
    }
    List<String> lines = new ArrayList<>();
    for (String[] row : cells) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < row.length; column++) {
        line.append(row[column])
            .append(" ".repeat(Math.max(0, widths[column] - row[column].length())));
        line.append(widths[column] == 0 ? "" : GAP);
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines;
  }
}
