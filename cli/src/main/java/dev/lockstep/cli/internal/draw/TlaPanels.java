package dev.lockstep.cli.internal.draw;

import dev.lockstep.check.Result;
import dev.lockstep.check.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A TLA+ trace, with each state as a table of its variables. */
final class TlaPanels {
  private static final int MOST_STATES = 100;
  private static final int VALUE_COLUMNS = 92;
  private static final int LONGEST_NAME = 40;

  /** A longer value is not repeated while it stays the same, except in the last state. */
  private static final int MOST_REPEATED_LINES = 3;

  private record Row(Line name, List<Line> value, boolean changed) {}

  private TlaPanels() {}

  static Panel of(Result result, Set<String> notes) {
    Timeline timeline = new Timeline(result, MOST_STATES, notes);
    List<Map<String, Value>> trace = result.trace();
    List<List<Row>> states = new ArrayList<>();
    for (int index : timeline.shown()) {
      boolean whole = index == trace.size() - 1 || !timeline.shown().contains(index - 1);
      states.add(rows(trace.get(Math.max(0, index - 1)), trace.get(index), whole, notes));
    }
    List<Row> all = states.stream().flatMap(List::stream).toList();
    int names = Line.widest(all.stream().map(Row::name).toList());
    int values = Line.widest(all.stream().flatMap(row -> row.value().stream()).toList());
    return timeline.join(states.stream().map(rows -> table(rows, names, values)).toList());
  }

  private static List<Row> rows(
      Map<String, Value> before, Map<String, Value> state, boolean whole, Set<String> notes) {
    List<Row> rows = new ArrayList<>();
    state.forEach(
        (name, value) -> {
          boolean changed = !value.equals(before.get(name));
          List<Line> lines = ValueText.of(value, before.get(name), notes).lines(VALUE_COLUMNS);
          if (!changed && !whole && lines.size() > MOST_REPEATED_LINES) {
            lines = List.of(Line.of("(unchanged)", Tone.SOFT));
          }
          Tone tone = changed ? Tone.CHANGED : Tone.SOFT;
          rows.add(
              new Row(Line.of(Span.shorten(name, LONGEST_NAME) + " = ", tone), lines, changed));
        });
    return rows;
  }

  private static Panel table(List<Row> rows, int names, int values) {
    int lines = rows.stream().mapToInt(row -> row.value().size()).sum();
    int inset = Panel.PADDING / 2;
    return new Panel(
        names + values + 2 * Panel.PADDING,
        lines * Line.HEIGHT + 2 * rows.size() + inset,
        canvas -> {
          int top = 0;
          for (Row row : rows) {
            int height = row.value().size() * Line.HEIGHT;
            if (row.changed()) {
              canvas.wash(inset, top, names + values + Panel.PADDING, height);
            }
            canvas.text(Panel.PADDING + names - row.name().width(), top, List.of(row.name()));
            canvas.text(Panel.PADDING + names, top, row.value());
            top += height + 2;
          }
        });
  }
}
