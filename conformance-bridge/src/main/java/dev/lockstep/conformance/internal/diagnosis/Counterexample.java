package dev.lockstep.conformance.internal.diagnosis;

import dev.lockstep.conformance.internal.adapter.Vocabulary;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A failing trace, as it is reported.
 *
 * @param rules the ids of the rules at fault, the likeliest first
 * @param rows each step with its answer in words, but for the last, which has none
 * @param allowed the answers that were allowed in the end, in words
 * @param observed the one that was given
 * @param foundAfter the length of the trace before it was shrunk
 * @param alsoFailing in words, other requests that get the same wrong answer in place of the last
 */
public record Counterexample(
    List<String> rules,
    List<Failure.Step> steps,
    List<String> rows,
    List<String> allowed,
    String observed,
    int foundAfter,
    Failure.Rerun rerun,
    List<String> alsoFailing) {

  public static Counterexample of(Failure failure, Vocabulary words) {
    return of(failure.rules(), failure.steps(), failure.foundAfter(), failure.rerun(), words)
        .with(failure.alsoFailing().stream().map(words::describe).toList());
  }

  public static Counterexample of(
      List<String> rules,
      List<Failure.Step> steps,
      int foundAfter,
      Failure.Rerun rerun,
      Vocabulary words) {
    Failure.Step last = steps.get(steps.size() - 1);
    List<Failure.Step> lead = steps.subList(0, steps.size() - 1);
    List<String> rows =
        new ArrayList<>(
            words.rows(
                lead.stream().map(Failure.Step::request).toList(),
                lead.stream().map(Failure.Step::observed).toList()));
    rows.add(words.describe(last.request()));
    List<String> answers =
        words.contrast(
            last.request(),
            Stream.concat(Stream.of(last.observed()), last.allowed().stream()).toList());
    return new Counterexample(
        rules,
        steps,
        rows,
        answers.subList(1, answers.size()),
        answers.get(0),
        foundAfter,
        rerun,
        List.of());
  }

  private Counterexample with(List<String> others) {
    return new Counterexample(rules, steps, rows, allowed, observed, foundAfter, rerun, others);
  }
}
