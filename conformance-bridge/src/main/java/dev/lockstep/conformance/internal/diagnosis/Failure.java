package dev.lockstep.conformance.internal.diagnosis;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Form;
import java.util.List;

/**
 * A trace whose last answer the specification does not allow.
 *
 * @param rules the ids of the rules at fault, the likeliest first
 * @param steps the trace, from a restart
 * @param foundAfter the length of the trace before it was shrunk
 * @param rerun what came of running it again. Only a trace that fails every time is shrunk
 * @param alsoFailing other requests that get the same wrong answer in place of the last
 */
public record Failure(
    List<String> rules,
    Culprit culprit,
    FailureSignature footprint,
    List<Step> steps,
    int foundAfter,
    Rerun rerun,
    List<Value> alsoFailing) {

  /** A request, the device's answer, and the answers that were allowed. */
  public record Step(Value request, Form form, Value observed, List<Value> allowed) {}

  /**
   * The request that went wrong.
   *
   * @param rule one of the rules that decided it, or "" if none did
   * @param onlyOpen whether that is an open point, which is named only for want of a rule
   */
  public record Culprit(Value request, String family, String rule, boolean onlyOpen, When when) {}

  /** When a device went wrong. */
  public enum When {
    /** Before any step, so that no run can be trusted. */
    AT_POWER_ON,
    /** At an earlier step, of which the wrong answer is a symptom. */
    EARLIER,
    AT_THE_LAST_STEP
  }

  /** What a second run of a failing trace did. */
  public enum Rerun {
    FAILED_AGAIN,
    ANSWERED_DIFFERENTLY,
    /** The time or the caps did not allow it. */
    UNAFFORDABLE,
    /** The device stopped working, or could not be restarted. */
    IMPOSSIBLE
  }
}
