package dev.lockstep.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.nvme.reference.OpenOutcome;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import dev.lockstep.tape.reference.ReferenceDrive;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * The only tests that PIT may use against mutants of the reference devices: conformance suites, and
 * nothing that knows how the reference in particular answers.
 */
@Tag("power")
class MutantKillersTest {

  private static void assertConforms(Conformance test) {
    Report report = test.withChecker(Bundled.CHECKER).withMismatchLimit(1).run();
    assertThat(report.verdict()).as("%s", report).isEqualTo(Report.Verdict.CONFORMS);
  }

  private static void assertConforms(Profile profile, OpenOutcome... outcomes) {
    ReferenceSubsystem device = ReferenceSubsystem.builder(profile).taking(outcomes).build();
    assertConforms(Conformance.nvme(() -> device));
  }

  private static void assertConforms(ReferenceDrive.Builder builder) {
    ReferenceDrive drive = builder.build();
    assertConforms(Conformance.tape(() -> drive));
  }

  @Test
  void bothMechanisms() {
    assertConforms(Profile.BOTH);
  }

  @Test
  void twoDomains() {
    assertConforms(Profile.MULTI_DOMAIN);
  }

  @Test
  void twoControllersWithTheOtherOutcomes() {
    assertConforms(Profile.SHARED, OpenOutcome.values());
  }

  @Test
  void rpmbAloneWithTheOtherOutcomes() {
    assertConforms(Profile.RPMB, OpenOutcome.values());
  }

  @Test
  void allBits() {
    assertConforms(ReferenceDrive.builder());
  }

  @Test
  void allBitsWithTheOtherOutcomes() {
    var outcomes = dev.lockstep.tape.reference.OpenOutcome.values();
    assertConforms(ReferenceDrive.builder().taking(outcomes));
  }

  @Test
  void noBitsInFull() {
    ReferenceDrive drive = ReferenceDrive.builder().bits(Set.of()).canSave(false).build();
    assertConforms(Conformance.tape(() -> drive).withSuite(Suite.FULL));
  }
}
