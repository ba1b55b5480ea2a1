package dev.lockstep.conformance.specs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.Result;
import dev.lockstep.conformance.Bundled;
import dev.lockstep.conformance.internal.adapter.Finding;
import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.nvme.handbook.Findings;
import dev.lockstep.conformance.internal.tape.adapter.TapeAdapter;
import dev.lockstep.nvme.reference.OpenOutcome;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.tape.reference.ReferenceDrive;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("thorough")
class FindingsTest {
  /** The reference drive does not act this out, since it follows TP-19. */
  static final Finding TAPE =
      new Finding(
          "F-7",
          "tape/f7-fails",
          seed -> new TapeAdapter(ReferenceDrive::create, seed, Permits.ALL));

  private static boolean isReproduced(Finding finding) {
    Result counterexample = Bundled.results(finding.model()).get(0);
    return finding.isReproduced(counterexample);
  }

  @Test
  void theReferenceActsOutEachCounterexample() {
    assertThat(Findings.reproducible()).hasSize(5).allMatch(FindingsTest::isReproduced);
  }

  @Test
  void aDeviceThatTakesTheOtherOutcomeDoesNot() {
    OpenOutcome refuses = OpenOutcome.REFUSE_ACTIVATING_LOCKED_PARTITION;

    assertThat(isReproduced(Findings.nvme(4, Profile.FEATURES, refuses))).isFalse();
    assertThat(isReproduced(Findings.nvme(5, Profile.RPMB))).isFalse();
    assertThat(isReproduced(TAPE)).isFalse();
  }

  @Test
  void aModelThatHoldsHasNothingToActOut() {
    Result holds = Bundled.results("nvme/f1-holds").get(0);

    assertThat(Findings.reproducible().get(0).isReproduced(holds)).isFalse();
  }
}
