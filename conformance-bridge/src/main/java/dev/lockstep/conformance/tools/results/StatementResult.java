package dev.lockstep.conformance.tools.results;

import java.util.List;
import java.util.Optional;

/** What came of a statement. */
public sealed interface StatementResult {

  /** Returns whether an answer was not allowed, or not as expected. */
  default boolean failed() {
    return false;
  }

  /**
   * Commands or an event were sent.
   *
   * @param judgements those of the exchanges, less the right ones that only led up to the last
   * @param data what the last one returned, in words; may be empty
   */
  record Sent(List<Judgement> judgements, String data) implements StatementResult {
    @Override
    public boolean failed() {
      return judgements.stream().anyMatch(one -> one.verdict() == Judgement.Verdict.MISMATCH);
    }
  }

  /**
   * The last answer was compared with an expectation.
   *
   * @param miss what was found instead, if it was not met
   */
  record Compared(Optional<String> miss) implements StatementResult {
    @Override
    public boolean failed() {
      return miss.isPresent();
    }
  }

  /** The state was asked for. */
  record Known(List<String> facts) implements StatementResult {}
}
