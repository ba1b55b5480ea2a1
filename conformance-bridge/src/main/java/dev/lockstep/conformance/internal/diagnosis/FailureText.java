package dev.lockstep.conformance.internal.diagnosis;

import dev.lockstep.conformance.internal.catalogue.Catalogue;
import dev.lockstep.conformance.tools.results.Rule;
import dev.lockstep.conformance.tools.text.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A failure as a bug report that needs no knowledge of TLA+. */
public final class FailureText {
  private static final int MOST_ALLOWED = 6;

  private FailureText() {}

  /** Words a failure that was found with a seed. */
  public static String of(Counterexample failure, Catalogue catalogue, long seed) {
    List<String> lines = new ArrayList<>();
    for (String id : failure.rules()) {
      Rule rule = catalogue.get(id);
      String lead = lines.isEmpty() ? "MISMATCH" : "     and";
      lines.add(lead + "  " + rule.cited());
    }
    if (lines.isEmpty()) {
      lines.add("MISMATCH");
    }
    lines.add("");
    List<String> numbered = Table.numbered(failure.rows());
    List<String> steps = new ArrayList<>();
    for (int i = 0; i < numbered.size(); i++) {
      StringBuilder step = new StringBuilder(numbered.get(i));
      failure
          .steps()
          .get(i)
          .form()
          .variants()
          .forEach(variant -> step.append("\n       with " + variant.words()));
      steps.add(step.toString());
    }
    lines.addAll(folded(steps.subList(0, steps.size() - 1), 1));
    lines.add(steps.get(steps.size() - 1));
    lines.addAll(Table.aligned(answers(failure)));
    failure
        .alsoFailing()
        .forEach(request -> lines.add("       also for  " + request.replace("\t", "  ").strip()));
    lines.add("");
    lines.add(
        switch (failure.rerun()) {
          case FAILED_AGAIN ->
              String.format(
                  Locale.ROOT,
                  "Shrunk from %,d %s, with seed %d.",
                  failure.foundAfter(),
                  failure.foundAfter() == 1 ? "step" : "steps",
                  seed);
          case ANSWERED_DIFFERENTLY ->
              "FLAKY: the device answered differently when this was run again, so it is shown whole.";
          case UNAFFORDABLE ->
              "The budget left no room to run this again, so it may not be the shortest.";
          case IMPOSSIBLE -> "The device could not be made to run this again.";
        });
    return String.join("\n", lines);
  }

  /** Shows steps that repeat only once. They are numbered from {@code first}. */
  private static List<String> folded(List<String> steps, int first) {
    List<String> bare = steps.stream().map(step -> step.replaceFirst(" *\\d+", "")).toList();
    Optional<Repetition> found = Repetition.longestIn(bare);
    if (found.isEmpty()) {
      return steps;
    }
    Repetition repeats = found.get();
    int from = first + repeats.start();
    List<String> lines = new ArrayList<>(folded(steps.subList(0, repeats.start()), first));
    lines.addAll(steps.subList(repeats.start(), repeats.start() + repeats.period()));
    lines.add(
        (repeats.period() == 1
                ? "     (step " + from
                : "     (steps " + from + " to " + (from + repeats.period() - 1))
            + ", "
            + repeats.times()
            + " times in all)");
    lines.addAll(folded(steps.subList(repeats.end(), steps.size()), first + repeats.end()));
    return lines;
  }

  private static List<String> answers(Counterexample failure) {
    List<String> rows = new ArrayList<>();
    for (String allowed : failure.allowed().stream().limit(MOST_ALLOWED).toList()) {
      rows.add((rows.isEmpty() ? "       allowed   " : "            or   ") + allowed);
    }
    if (failure.allowed().size() > MOST_ALLOWED) {
      rows.add("            or   " + (failure.allowed().size() - MOST_ALLOWED) + " more");
    }
    rows.add("       observed  " + failure.observed());
    return rows;
  }
}
