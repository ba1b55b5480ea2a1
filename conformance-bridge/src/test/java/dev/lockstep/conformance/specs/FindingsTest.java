package dev.lockstep.conformance.specs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.Result;
import dev.lockstep.conformance.Bundled;
import dev.lockstep.conformance.internal.Finding;
import dev.lockstep.conformance.internal.Findings;
import dev.lockstep.nvme.reference.OpenOutcome;
import dev.lockstep.nvme.reference.Profile;
import org.junit.jupiter.api.Test;

class FindingsTest {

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
    assertThat(isReproduced(Findings.tape())).isFalse();
  }

  @Test
  void aModelThatHoldsHasNothingToActOut() {
    Result holds = Bundled.results("nvme/f1-holds").get(0);

    assertThat(Findings.reproducible().get(0).isReproduced(holds)).isFalse();
  }
}
