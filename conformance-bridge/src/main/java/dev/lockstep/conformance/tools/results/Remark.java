package dev.lockstep.conformance.tools.results;

import java.util.List;

/**
 * Something that an audit has to say about one line.
 *
 * @param controller such as nvme0 or port 1, or empty where there is only one
 * @param rules the ids of the rules that are at stake
 */
public record Remark(long line, String controller, List<String> rules, String text) {

  public static final String UNNOTICED_RESET = "the host not having been told of the reset";

  /** Words an answer that the steps before it rule out. */
  public static Remark oddAnswer(AuditReport.Step step) {
    Judgement judgement = step.judgement();
    return new Remark(
        step.line(),
        step.controller(),
        judgement.rules(),
        judgement.request()
            + " is answered "
            + judgement.answer()
            + ", against what the log shows before it");
  }

  /** Adds what, if it had happened unseen, would make this no fault. */
  public Remark explainedBy(String cause) {
    return new Remark(line, controller, rules, text + ". This could be explained by " + cause);
  }
}
