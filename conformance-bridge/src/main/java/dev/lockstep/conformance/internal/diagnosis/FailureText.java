package dev.lockstep.conformance.internal.diagnosis;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Adapter;
import dev.lockstep.conformance.internal.adapter.SystemUnderTest;
import dev.lockstep.conformance.tools.results.Rule;
import dev.lockstep.conformance.tools.text.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A failure as a bug report that needs no knowledge of TLA+. */
public final class FailureText {
  private static final int MOST_ALLOWED = 6;

  private FailureText() {}

  /** Words a failure that was found with a seed. */
  public static String of(Failure failure, SystemUnderTest binding, long seed) {
    List<String> lines = new ArrayList<>();
    for (String id : failure.rules()) {
      Rule rule = binding.catalogue().get(id);
      String lead = lines.isEmpty() ? "MISMATCH" : "     and";
      String text = rule.text().isEmpty() ? "" : "  " + rule.text() + " (" + rule.source() + ")";
      lines.add(lead + "  " + id + text);
    }
    if (lines.isEmpty()) {
      lines.add("MISMATCH");
    }
    lines.add("");
    List<String> rows = new ArrayList<>();
    Failure.Step last = failure.steps().get(failure.steps().size() - 1);
    for (Failure.Step step : failure.steps().subList(0, failure.steps().size() - 1)) {
      rows.add(binding.row(step.request(), step.observed()));
    }
    rows.add(binding.describe(last.request()));
    lines.addAll(Table.numbered(rows));
    lines.addAll(Table.aligned(answers(last, binding)));
    lines.add("");
    lines.add(
        switch (failure.rerun()) {
          case FAILED_AGAIN ->
              String.format(
                  Locale.ROOT, "Shrunk from %,d steps, with seed %d.", failure.foundAfter(), seed);
          case ANSWERED_DIFFERENTLY ->
              "FLAKY: the device answered differently when this was run again, so it is shown whole.";
          case UNAFFORDABLE ->
              "The budget left no room to run this again, so it may not be the shortest.";
          case IMPOSSIBLE -> "The device could not be made to run this again.";
        });
    return String.join("\n", lines);
  }

  private static List<String> answers(Failure.Step step, Adapter binding) {
    List<String> rows = new ArrayList<>();
    for (Value allowed : step.allowed().stream().limit(MOST_ALLOWED).toList()) {
      String lead = rows.isEmpty() ? "       allowed " : "            or ";
      rows.add(lead + "  " + binding.describe(step.request(), allowed));
    }
    if (step.allowed().size() > MOST_ALLOWED) {
      rows.add("            or   " + (step.allowed().size() - MOST_ALLOWED) + " more");
    }
    rows.add("       observed  " + binding.describe(step.request(), step.observed()));
    return rows;
  }
}
