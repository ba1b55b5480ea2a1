package dev.lockstep.conformance.tools.results;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The result of an audit. Each list is in the order of the lines.
 *
 * @param format the kind of log in words, which is empty if it is of none
 * @param steps the exchanges that the models judged
 * @param commands all the requests in the log, related or not
 * @param untested the device rules that decided none of the steps
 * @param unseen what would be a fault, but for something that the log does not show
 * @param unjudged the related exchanges on which the models are silent
 * @param problem why there is no verdict, if there is none
 * @param waived the wrong answers and the mistakes that break a rule which the user has waived
 */
public record AuditReport(
    String format,
    long lines,
    long steps,
    long commands,
    List<String> untested,
    Capped<Mismatch> mismatches,
    Capped<Remark> hostFindings,
    Capped<Remark> unseen,
    Capped<Remark> unjudged,
    List<String> notes,
    Optional<String> problem,
    Story story,
    Capped<Remark> waived) {

  /**
   * What the host did, and how that ended.
   *
   * @param outcomes a sentence for each kind of thing that it may have tried, such as an update
   */
  public record Story(Capped<Remark> events, List<String> outcomes) {}

  /** What an audit concludes of the device. */
  public enum Verdict {
    CONFORMS,
    MISMATCH,
    INCOMPLETE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The first entries of a list, and how many there were in all. */
  public record Capped<T>(List<T> kept, long total) {}

  /** An exchange, by the lines of its request and its answer. */
  public record Step(long requestLine, long line, String controller, Judgement judgement) {}

  /** A wrong answer, which is the last step, after the latest steps of the same device. */
  public record Mismatch(List<Step> trace) {

    /** Returns the step whose answer is wrong. */
    public Step last() {
      return trace.get(trace.size() - 1);
    }
  }

  /** Returns the verdict on the device. The host's mistakes do not enter into it. */
  public Verdict verdict() {
    if (mismatches.total() > 0) {
      return Verdict.MISMATCH;
    }
    return problem.isPresent() ? Verdict.INCOMPLETE : Verdict.CONFORMS;
  }
}
