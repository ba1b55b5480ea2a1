package dev.lockstep.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.strategy.Replay;
import dev.lockstep.conformance.internal.tape.adapter.TapeAdapter;
import dev.lockstep.tape.reference.OpenOutcome;
import dev.lockstep.tape.reference.ProtectionBit;
import dev.lockstep.tape.reference.ReferenceDrive;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Drives that differ from the reference in ways that the standard allows. */
@Tag("thorough")
class SoundDrivesTest {

  private static Report assertConforms(ReferenceDrive.Builder drives, Suite suite) {
    Report report =
        Conformance.tape(drives::build).withSuite(suite).withChecker(Bundled.CHECKER).run();
    assertThat(report.verdict()).as("%s", report).isEqualTo(Report.Verdict.CONFORMS);
    return report;
  }

  @ParameterizedTest
  @EnumSource
  void eachOtherOutcomePasses(OpenOutcome outcome) {
    TapeAdapter drive =
        new TapeAdapter(ReferenceDrive.builder().taking(outcome)::build, 1, Permits.ALL);
    String concern = outcome.name().matches(".*(ATTENTION|ALERT).*") ? "attention" : "medium";
    Replay replay = Bundled.replay("tape/" + concern + "-all-bits", drive);

    assertThat(replay.tour()).isEmpty();
    assertThat(replay.coverage().covered()).isPositive().isEqualTo(replay.coverage().reachable());
  }

  @Test
  void allOtherOutcomesPassTogetherAndAreReported() {
    Report report =
        assertConforms(ReferenceDrive.builder().taking(OpenOutcome.values()), Suite.QUICK);

    assertThat(report.toString())
        .contains("OPEN-13     AssocWP is kept; rewinds\n")
        .contains("OPEN-15     shown as they last were\n")
        .contains("OPEN-16     ERASE rewinds; unloading succeeds\n");
  }

  @Test
  void aDriveWithNoBitsAndGenericSenseConformsAsLtoDrivesDo() {
    var drives =
        ReferenceDrive.builder()
            .bits(Set.of())
            .canSave(false)
            .taking(OpenOutcome.REPORT_GENERIC_WRITE_PROTECT);

    Report report = assertConforms(drives, Suite.FULL);

    assertThat(report.pairsCovered()).isEqualTo(report.pairsReachable());
    assertThat(report.untested())
        .containsExactly(
            "TP-4", "TP-5", "TP-6", "TP-7", "TP-8", "TP-9", "TP-10", "TP-11", "TP-12", "TP-13",
            "TP-14", "TP-16", "TP-19", "TP-23", "OPEN-12", "OPEN-15");
  }

  @Test
  void aDriveWithSomeAbilitiesGetsModelsOfItsOwn() {
    var drives = ReferenceDrive.builder().bits(Set.of(ProtectionBit.SWP)).initiators(1).volumes(1);

    Report report = assertConforms(drives, Suite.QUICK);

    assertThat(report.profile()).isEqualTo("SWP");
    assertThat(report.untested()).contains("TP-7", "TP-16").doesNotContain("TP-14", "TP-21");
  }
}
