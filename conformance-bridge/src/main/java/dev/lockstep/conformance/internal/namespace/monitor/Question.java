package dev.lockstep.conformance.internal.namespace.monitor;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.automaton.Tracker;
import dev.lockstep.conformance.internal.namespace.adapter.Answers;
import dev.lockstep.conformance.internal.namespace.adapter.NamespaceWords;
import dev.lockstep.conformance.tools.results.Judgement;
import java.util.Comparator;
import java.util.List;

/**
 * A request of the specification that an exchange stands for, with its response and their words.
 */
record Question(Value request, Value response, NamespaceWords words, String asked) {
  Tracker.Step askOf(Tracker belief) {
    return belief.step(request, allowed -> Answers.accepts(allowed, response));
  }

  Judgement judged(Tracker.Step step) {
    List<String> rules =
        step.rules().stream()
            .sorted(
                Comparator.comparing((String id) -> id.startsWith("OPEN"))
                    .thenComparing(id -> id.matches("NS-1[56]")))
            .toList();
    return new Judgement(
        step.allowed() ? Judgement.Verdict.ALLOWED : Judgement.Verdict.MISMATCH,
        asked,
        answer(response),
        rules,
        step.others().stream().map(this::answer).distinct().toList(),
        List.of(),
        "");
  }

  Judgement outside(String why) {
    return Judgement.outside(asked, answer(response), why);
  }

  /** Returns the judgement of an exchange that only prepares for others. */
  Judgement noted() {
    return new Judgement(
        Judgement.Verdict.ALLOWED, asked, answer(response), List.of(), List.of(), List.of(), "");
  }

  /** The model's names for data mean nothing to a reader of a log. */
  private String answer(Value one) {
    if (one.has("data")) {
      return one.field("data").asString().matches("A|B")
          ? "the data that was written"
          : NamespaceWords.data(one.field("data"));
    }
    return words.describe(request, one).replace("\t", "  ");
  }
}
