package dev.lockstep.conformance.internal;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.engine.Binding;
import java.util.ArrayList;
import java.util.List;

/** Lays out rows whose columns are separated by tabs. */
public final class Table {
  private static final int REQUEST_COLUMNS = 3;
  private static final String GAP = "  ";

  private Table() {}

  /** Returns the row of a request and its response, with the response always in one column. */
  public static String row(Binding binding, Value request, Value response) {
    String asked = binding.describe(request);
    int missing = REQUEST_COLUMNS - asked.split("\t", -1).length;
    return asked
        + "\t".repeat(Math.max(missing, 0) + 1)
        + binding.describe(request, response).replace("\t", GAP);
  }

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
