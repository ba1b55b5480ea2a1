package dev.lockstep.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.lockstep.check.BundledModels;
import dev.lockstep.check.Model;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import dev.lockstep.tape.reference.ReferenceDrive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The bundled models within larger bounds. */
@Tag("thorough")
class ScopeTest {
  private static final Scope THREE_VOLUMES = Scope.parse("volumes=3");

  /** Overlooks the tab of its third volume. */
  private static class ThirdTab extends WrappedDrive {
    ThirdTab() {
      super(drive(3));
    }

    @Override
    public void insert(int volume, boolean tab) {
      inner.insert(volume, tab && volume < 2);
    }
  }

  private static ReferenceDrive drive(int volumes) {
    return ReferenceDrive.builder().bits(Set.of()).canSave(false).volumes(volumes).build();
  }

  private static List<String> widenedBy(String scope) {
    return BundledModels.load().all().stream()
        .filter(model -> Scope.parse(scope).applyTo(model) != model)
        .map(Model::name)
        .toList();
  }

  @Test
  void aScopeWidensTheModelsThatHaveTwoOfSomething() {
    assertThat(widenedBy("volumes=3"))
        .containsExactlyInAnyOrder(
            "tape/volumes-all-bits", "tape/volumes-no-bits", "tape/swap-all-bits");
    assertThat(widenedBy("pieces=3"))
        .contains("nvme/download-features", "nvme/sharing-shared")
        .doesNotContain("nvme/protection-shared");
    assertThat(widenedBy("controllers=3"))
        .contains("nvme/protection-shared", "nvme/commit-multi-domain")
        .allMatch(name -> name.endsWith("-shared") || name.endsWith("-multi-domain"));
    assertThat(widenedBy("pieces=2")).isEmpty();
  }

  @Test
  void aFaultBeyondTheUsualBoundsIsFoundAndReplayed(@TempDir Path folder) throws IOException {
    Conformance test = Conformance.tape(ThirdTab::new).withChecker(Bundled.CHECKER);
    Mismatch mismatch =
        test.withScope(THREE_VOLUMES).withMismatchLimit(1).run().mismatches().get(0);
    SavedTrace saved =
        SavedTrace.read(Files.writeString(folder.resolve("t.json"), mismatch.toItf()));

    assertThat(test.withStepLimit(3000).run().verdict()).isEqualTo(Report.Verdict.CONFORMS);
    assertThat(saved.scope()).isEqualTo(THREE_VOLUMES);
    assertThat(test.replay(saved).verdict()).isEqualTo(Report.Verdict.MISMATCH);
    assertThat(
            Conformance.tape(() -> drive(3)).withChecker(Bundled.CHECKER).replay(saved).verdict())
        .isEqualTo(Report.Verdict.CONFORMS);
  }

  @Test
  void aDeviceThatIsTooSmallGetsNoPass() {
    Report drive = Conformance.tape(() -> drive(2)).withScope(THREE_VOLUMES).run();
    Report subsystem =
        Conformance.nvme(ReferenceSubsystem.builder(Profile.SHARED).controllers(3)::build)
            .withScope(Scope.parse("controllers=4"))
            .run();

    assertThat(drive.problem())
        .hasValue("The drive has 2 volumes, which is too few for the scope.");
    assertThat(subsystem.problem().get()).startsWith("The device has 3 controllers");
    assertThat(subsystem.verdict()).isEqualTo(Report.Verdict.INCOMPLETE);
  }

  @Test
  void aScopeReadsWhatItPrints() {
    Scope scope = Scope.parse("Volumes = 4, pieces=3");

    assertThat(scope).isEqualTo(new Scope(3, 2, 4)).isEqualTo(Scope.parse(scope.toString()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "3", "pieces=1", "pieces=33", "ports=3", "pieces=3,pieces=4", "pieces="})
  void anythingElseIsRefused(String text) {
    assertThatIllegalArgumentException().isThrownBy(() -> Scope.parse(text));
  }
}
