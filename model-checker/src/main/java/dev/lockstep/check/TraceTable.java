package dev.lockstep.check;

import dev.lockstep.check.internal.outcome.Trace;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A trace as numbered steps: the first state whole, then only what each action changed. */
final class TraceTable {
  private static final String STEP = "step";
  private static final String INITIAL = "(initial)";

  /** A longer action gets a line to itself. */
  private static final int ACTION_WIDTH = 28;

  private TraceTable() {}

  static String of(Trace trace) {
    List<Map<String, Value>> states = trace.states();
    List<String> actions = new ArrayList<>(trace.actions());
    boolean named = actions.stream().anyMatch(action -> !action.isEmpty());
    actions.add(0, INITIAL);
    int digits = Integer.toString(states.size()).length();
    int width =
        named
            ? actions.stream()
                    .mapToInt(String::length)
                    .filter(length -> length <= ACTION_WIDTH)
                    .max()
                    .orElse(0)
                + 2
            : 0;
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < states.size(); i++) {
      if (i == trace.loop() && i < states.size() - 1) {
        lines.add("The loop starts here:");
      }
      String number = Integer.toString(i + 1);
      String lead =
          " ".repeat(digits - number.length()) + number + "  " + (named ? actions.get(i) : "");
      if (named && actions.get(i).length() > ACTION_WIDTH) {
        lines.add(lead);
        lead = "";
      }
      for (String change : changes(i == 0 ? Map.of() : states.get(i - 1), states.get(i))) {
        lines.add(lead + " ".repeat(digits + 2 + width - lead.length()) + change);
        lead = "";
      }
    }
    if (trace.loop() >= 0) {
      lines.add(ending(trace, named ? actions.get(states.size()) : ""));
    }
    return String.join("\n", lines);
  }

  private static String ending(Trace trace, String action) {
    int back = trace.loop() + 1;
    if (back == trace.states().size()) {
      return "Then it stays in state " + back + " for ever.";
    }
    return "Then "
        + (action.isEmpty() ? "" : action + " leads ")
        + "back to state "
        + back
        + ", for ever.";
  }

  /** The label of a step leads its row, even when it repeats the one before. */
  private static List<String> changes(Map<String, Value> before, Map<String, Value> after) {
    List<String> changes = new ArrayList<>();
    after.forEach(
        (name, value) -> {
          if (name.equals(STEP)) {
            changes.add(0, name + " = " + value);
          } else if (!onlyItself(name, value)) {
            addChanges(name, before.get(name), value, changes);
          }
        });
    return changes.isEmpty() ? List.of("(no change)") : changes;
  }

  /** Of a function that kept its domain and at least half its values, only the rest is shown. */
  private static void addChanges(
      String name, @Nullable Value before, Value after, List<String> changes) {
    if (after.equals(before)) {
      return;
    }
    Map<String, Value> old = before == null ? Map.of() : parts(before);
    Map<String, Value> parts = parts(after);
    long kept = parts.entrySet().stream().filter(old.entrySet()::contains).count();
    if (kept > 0 && 2 * kept >= parts.size() && parts.keySet().equals(old.keySet())) {
      parts.forEach(
          (selector, part) -> addChanges(name + selector, old.get(selector), part, changes));
    } else {
      changes.add(name + " = " + after);
    }
  }

  /** Returns the values of a function, record or sequence, each by the text that selects it. */
  private static Map<String, Value> parts(Value value) {
    Map<String, Value> parts = new LinkedHashMap<>();
    if (value instanceof Value.Rec rec) {
      rec.fields()
          .forEach(
              (name, field) ->
                  parts.put(
                      name.matches("[A-Za-z]\\w*") ? "." + name : "[" + Value.of(name) + "]",
                      field));
    } else if (value instanceof Value.Fn fn) {
      fn.entries().forEach((key, image) -> parts.put("[" + key + "]", image));
    } else if (value instanceof Value.Seq) {
      value.elements().forEach(element -> parts.put("[" + (parts.size() + 1) + "]", element));
    }
    return parts;
  }

  /** Alloy's enums and singletons would fill the first state with lines like Red = {Red}. */
  private static boolean onlyItself(String name, Value value) {
    return value.equals(Value.set(List.of(new Value.Atom(name))));
  }
}
