package dev.lockstep.conformance.internal.diagnosis;

import dev.lockstep.conformance.internal.adapter.Vocabulary;
import java.util.ArrayList;
import java.util.List;

/**
 * A failing trace, as it is reported.
 *
 * @param rules the ids of the rules at fault, the likeliest first
 * @param rows each step with its answer in words, but for the last, which has none
 * @param allowed the answers that were allowed in the end, in words
 * @param observed the one that was given
 * @param foundAfter the length of the trace before it was shrunk
 */
public record Counterexample(
    List<String> rules,
    List<Failure.Step> steps,
    List<String> rows,
    List<String> allowed,
    String observed,
    int foundAfter,
    Failure.Rerun rerun) {

  public static Counterexample of(Failure failure, Vocabulary words) {
    Failure.Step last = failure.steps().get(failure.steps().size() - 1);
    List<String> rows = new ArrayList<>();
    for (Failure.Step step : failure.steps().subList(0, failure.steps().size() - 1)) {
      rows.add(words.row(step.request(), step.observed()));
    }
    rows.add(words.describe(last.request()));
    return new Counterexample(
        failure.rules(),
        failure.steps(),
        rows,
        last.allowed().stream().map(each -> words.describe(last.request(), each)).toList(),
        words.describe(last.request(), last.observed()),
        failure.foundAfter(),
        failure.rerun());
  }
}
