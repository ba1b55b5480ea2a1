package dev.lockstep.cli;

import dev.lockstep.check.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** A trace as numbered steps: the first state whole, then only what each step changed. */
final class TraceTable {
  private static final String STEP = "step";

  private TraceTable() {}

  static List<String> lines(List<Map<String, Value>> trace, OptionalInt loop) {
    List<String> lines = new ArrayList<>();
    int width = Integer.toString(trace.size()).length();
    for (int i = 0; i < trace.size(); i++) {
      String number = String.valueOf(i + 1);
      for (String change : changes(i == 0 ? Map.of() : trace.get(i - 1), trace.get(i))) {
        lines.add(" ".repeat(width - number.length()) + number + "  " + change);
        number = "";
      }
    }
    loop.ifPresent(
        back ->
            lines.add(
                back == trace.size() - 1
                    ? "Then it stays in state " + (back + 1) + " for ever."
                    : "Then back to state " + (back + 1) + ", for ever."));
    return lines;
  }

  /** The label of a step leads its row, even when it repeats the one before. */
  private static List<String> changes(Map<String, Value> before, Map<String, Value> after) {
    List<String> changes = new ArrayList<>();
    after.forEach(
        (name, value) -> {
          if (name.equals(STEP)) {
            changes.add(0, name + " = " + value);
          } else if (!value.equals(before.get(name)) && !onlyItself(name, value)) {
            changes.add(name + " = " + value);
          }
        });
    return changes.isEmpty() ? List.of("(no change)") : changes;
  }

  /** Alloy's enums and singletons would fill the first state with lines like Red = {Red}. */
  private static boolean onlyItself(String name, Value value) {
    return value.equals(Value.set(List.of(new Value.Atom(name))));
  }
}
