package dev.lockstep.conformance;

import java.util.List;
import java.util.Locale;

/**
 * What a conformance test found out about one rule or open point.
 *
 * @param id its id, such as WP-8
 * @param text what it says
 * @param reason why it was not tested, and otherwise ""
 * @param outcomes at an open point, the ways that the device was seen to take
 */
public record RuleResult(
    String id, String text, Status status, String reason, List<String> outcomes) {

  /** How a rule fared. */
  public enum Status {
    PASSED,
    /** A mismatch names it. */
    FAILED,
    NOT_TESTED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
