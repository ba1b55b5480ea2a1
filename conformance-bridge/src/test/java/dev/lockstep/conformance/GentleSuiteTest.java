package dev.lockstep.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeEvent;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What the gentle suite costs and reaches, the caps on any suite, and waived and required rules.
 */
@Tag("thorough")
class GentleSuiteTest {
  static void assertWithinCaps(Cost cost) {
    assertThat(cost.powerCycles()).isLessThanOrEqualTo(25);
    assertThat(cost.rewrites()).isLessThanOrEqualTo(50);
    assertThat(cost.loads()).isLessThanOrEqualTo(50);
  }

  static Report conforming(Conformance test) {
    Report report = test.run();
    assertThat(report.verdict()).as("%s", report).isEqualTo(Report.Verdict.CONFORMS);
    return report;
  }

  static String reason(Report report, String id) {
    return report.rules().stream().filter(rule -> rule.id().equals(id)).findFirst().get().reason();
  }

  /** A rule that nothing stands in the way of has none of these reasons. */
  private static void assertReachesAllThatIsAllowed(Report report) {
    assertThat(report.untested())
        .allSatisfy(
            id ->
                assertThat(reason(report, id))
                    .as(id)
                    .containsPattern("does not arise|--allow|stays in the drive"));
  }

  private static BenchSubsystem losingLocksAtReset() {
    return new BenchSubsystem(Profile.FEATURES) {
      @Override
      public void event(int port, NvmeEvent event) {
        super.event(port, event);
        if (event == NvmeEvent.SUBSYSTEM_RESET && state(0) == UNLOCKED) {
          setState(0, LOCKED);
        }
      }
    };
  }

  @ParameterizedTest
  @EnumSource(names = {"SHARED", "BOTH"})
  void aSubsystemIsTestedWithinTheCapsAndAsEstimated(Profile profile) {
    BenchSubsystem device = new BenchSubsystem(profile);
    List<Object> before = device.standing();
    Cost estimate = device.gently(Risk.OVERWRITE).dryRun().estimate().orElseThrow();

    Report report = conforming(device.gently(Risk.OVERWRITE));

    assertThat(report.cost()).isEqualTo(new Cost(device.powerCycles, device.rewrites, 0));
    assertWithinCaps(report.cost());
    assertThat(estimate.powerCycles()).isBetween(device.powerCycles - 5L, device.powerCycles + 5L);
    assertThat(estimate.rewrites()).isBetween(device.rewrites - 5L, device.rewrites + 5L);
    assertThat(report.toString())
        .contains("Cost        " + device.powerCycles + " power cycles and ");
    assertReachesAllThatIsAllowed(report);
    assertThat(device.standing()).isEqualTo(before);
  }

  @Test
  void aDriveIsTestedWithinTheCaps() {
    BenchDrive drive = new BenchDrive();
    List<Object> before = drive.standing();

    Report report = conforming(drive.gently(Risk.OVERWRITE));

    assertThat(report.cost()).isEqualTo(new Cost(drive.powerCycles, 0, drive.loads));
    assertWithinCaps(report.cost());
    assertReachesAllThatIsAllowed(report);
    assertThat(drive.standing()).isEqualTo(before);
  }

  @Test
  void whatCannotBeUndoneWaitsUntilTheRulesThatItHidesAreTested() {
    Report report = conforming(new BenchSubsystem(Profile.BOTH).gently(Risk.values()));

    assertWithinCaps(report.cost());
    assertThat(report.untested()).containsExactly("WP-11", "WP-16", "WP-17", "RP-7", "OPEN-9");
  }

  @Test
  void partitionsOf32MiBAreMovedAFewHundredTimes() {
    int size = 32 << 20;
    long[] moved = {0};
    BenchSubsystem device =
        new BenchSubsystem(
            ReferenceSubsystem.builder(Profile.FEATURES).partitionSize(size).build()) {
          @Override
          public Completion admin(int port, AdminCommand command) {
            moved[0] += command.length() + command.data().length;
            assertThat(command.length() + command.data().length).isLessThanOrEqualTo(1 << 20);
            return super.admin(port, command);
          }

          @Override
          public boolean hasRegisters() {
            return false;
          }

          @Override
          public boolean canHoldCommits() {
            return false;
          }
        };

    Report report = conforming(device.gently(Risk.OVERWRITE));

    assertThat(report.untested()).doesNotContain("WP-15", "UP-3", "UP-4", "UP-9", "UP-12");
    assertThat(moved[0] / size).isLessThan(250);
  }

  @ParameterizedTest
  @EnumSource(names = {"GENTLE", "QUICK"})
  void aCapHoldsForAnySuiteAndOneThatCutsItShortIsNoPass(Suite suite) {
    BenchSubsystem device = new BenchSubsystem(Profile.FEATURES);
    List<Object> before = device.standing();

    Report report =
        device
            .test(Risk.OVERWRITE)
            .withSuite(suite)
            .withPowerCycleLimit(2)
            .withRewriteLimit(4)
            .run();

    assertThat(report.verdict()).as("%s", report).isEqualTo(Report.Verdict.INCOMPLETE);
    assertThat(device.powerCycles).isLessThanOrEqualTo(2);
    assertThat(device.rewrites).isLessThanOrEqualTo(4);
    assertThat(device.standing()).isEqualTo(before);
  }

  @Test
  void aDryRunWarnsOfACapThatIsTooLow() {
    Report report =
        new BenchSubsystem(Profile.FEATURES).gently(Risk.OVERWRITE).withRewriteLimit(3).dryRun();

    assertThat(report.notes()).anyMatch(note -> note.startsWith("A run would be incomplete"));
  }

  @Test
  void aCapOfNothingLeavesRulesUntested() {
    BenchSubsystem device = new BenchSubsystem(Profile.FEATURES);
    BenchDrive drive = new BenchDrive();

    Report report =
        conforming(device.gently(Risk.OVERWRITE).withPowerCycleLimit(0).withRewriteLimit(0));
    conforming(drive.gently().withPowerCycleLimit(0).withLoadLimit(0));

    assertThat(List.of(device.powerCycles, device.rewrites, drive.powerCycles, drive.loads))
        .containsOnly(0);
    assertThat(reason(report, "WP-7")).contains("--max-power-cycles");
    assertThat(reason(report, "WP-1")).contains("--max-power-cycles");
    assertThat(reason(report, "UP-3")).contains("--max-rewrites");
  }

  @Test
  void aFaultIsShrunkWithinTheCaps() {
    BenchSubsystem device = losingLocksAtReset();

    Report report = device.gently(Risk.OVERWRITE).run();

    assertThat(report.mismatches())
        .singleElement()
        .satisfies(
            found -> {
              assertThat(found.rules()).containsExactly("WP-8");
              assertThat(found.trace()).hasSize(3);
            });
    assertWithinCaps(new Cost(device.powerCycles, device.rewrites, 0));
  }

  @Test
  void aWaivedRuleIsReportedAndTheRestIsTested() {
    Report report =
        conforming(
            losingLocksAtReset().gently(Risk.OVERWRITE).waiving("wp-8").requiring("UP-3", "WP-8"));

    assertThat(report.mismatches()).isEmpty();
    assertThat(report.deviations())
        .singleElement()
        .matches(known -> known.rules().contains("WP-8"));
    assertThat(report.isWaived("WP-8")).isTrue();
    assertThat(report.untested()).doesNotContain("WP-1", "WP-7", "UP-3", "UP-4", "UP-9");
    assertThat(report.toString()).contains("Waived      WP-8\n").doesNotContain("Failed");
  }

  @Test
  void aWaiverHidesNoOtherRule() {
    Report report = losingLocksAtReset().gently().waiving("WP-1", "WP-4").run();

    assertThat(report.verdict()).isEqualTo(Report.Verdict.MISMATCH);
  }

  @Test
  void aRequiredRuleThatIsNotTestedIsNoPass() {
    Report report = new BenchSubsystem(Profile.FEATURES).gently().requiring("WP-8", "UP-3").run();

    assertThat(report.verdict()).isEqualTo(Report.Verdict.INCOMPLETE);
    assertThat(report.problem()).contains("Required, but not tested: UP-3.");
    assertThat(report.untested()).doesNotContain("WP-8");
  }

  @ParameterizedTest
  @ValueSource(strings = {"WP-99", "TP-2", "HOST-1", "XP-*", ""})
  void aRuleThatIsNotOfTheFamilyIsRefused(String id) {
    Conformance test = new BenchSubsystem(Profile.FEATURES).test();

    assertThatIllegalArgumentException().isThrownBy(() -> test.waiving(id));
    assertThatIllegalArgumentException().isThrownBy(() -> test.requiring(id));
  }
}
