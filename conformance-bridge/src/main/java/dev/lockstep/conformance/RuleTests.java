package dev.lockstep.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;

/** A report as JUnit tests. No other class needs JUnit. */
final class RuleTests {
  private RuleTests() {}

  static Stream<DynamicNode> of(Report report) {
    DynamicNode verdict =
        dynamicTest(
            "The device conforms",
            () -> assertEquals(Report.Verdict.CONFORMS, report.verdict(), report::toString));
    return Stream.concat(
        report.rules().stream()
            .map(
                rule ->
                    dynamicTest(
                        (rule.id() + " " + rule.text()).strip(), () -> judge(rule, report))),
        Stream.of(verdict));
  }

  private static void judge(RuleResult rule, Report report) {
    if (rule.status() == RuleResult.Status.NOT_TESTED) {
      abort("Not tested: " + rule.reason());
    }
    if (report.isWaived(rule.id())) {
      abort("Waived: a known deviation");
    }
    if (rule.status() == RuleResult.Status.FAILED) {
      fail(
          report.mismatches().stream()
              .filter(mismatch -> mismatch.rules().contains(rule.id()))
              .map(Mismatch::toString)
              .collect(Collectors.joining("\n\n", "\n", "")));
    }
  }
}
