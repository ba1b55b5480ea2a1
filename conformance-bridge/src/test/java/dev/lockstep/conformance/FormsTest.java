package dev.lockstep.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.independent.Independent;
import dev.lockstep.conformance.internal.adapter.Form;
import dev.lockstep.conformance.internal.adapter.SystemUnderTest;
import dev.lockstep.conformance.internal.adapter.Variant;
import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults that need particular bytes, and devices that may decline them. */
class FormsTest {
  private static Conformance filemarkWithImmedIgnoresProtection() {
    return Conformance.tape(
            () ->
                new WrappedDrive() {
                  @Override
                  public ScsiResponse execute(int initiator, ScsiCommand command) {
                    ScsiResponse answer = inner.execute(initiator, command);
                    boolean immed = opcode(command) == 0x10 && (command.cdb()[1] & 1) != 0;
                    return immed && code(answer) >> 16 == 7 ? GOOD : answer;
                  }
                })
        .withChecker(Bundled.CHECKER);
  }

  @Test
  void theFieldThatMattersIsNamedAndSavedAndReplayed(@TempDir Path folder) throws IOException {
    Conformance test = filemarkWithImmedIgnoresProtection();
    Mismatch mismatch = Faulty.assertCaught("TP-2", 2, test);
    Path file = Files.writeString(folder.resolve("immed.itf.json"), mismatch.toItf());

    assertThat(mismatch.toString()).containsOnlyOnce("with IMMED: 1").doesNotContain("with count");
    assertThat(mismatch.toItf()).contains("\"form\"");
    assertThat(test.replay(SavedTrace.read(file)).verdict()).isEqualTo(Report.Verdict.MISMATCH);
    assertThat(
            test.replay(
                    mismatch.trace().stream().map(step -> Form.takenFrom(step.request())).toList())
                .verdict())
        .isEqualTo(Report.Verdict.CONFORMS);
  }

  @Test
  void aDeviceThatDeclinesEveryOptionalFieldConforms() {
    int[] declined = {0};
    Supplier<NvmeDevice> strict =
        Faulty.commands(
            Profile.FEATURES,
            (device, command) ->
                command.cdw(15) != 0
                    || (command.opcode() == 0x10
                        && (command.nsid() != 0 || (command.cdw(10) & 0x7FFFFFC7) != 0)),
            (device, command) -> {
              declined[0]++;
              return Completion.of(0x002);
            });

    Report report = Conformance.nvme(strict).withChecker(Bundled.CHECKER).run();

    assertThat(report.verdict()).as("%s", report).isEqualTo(Report.Verdict.CONFORMS);
    assertThat(declined[0]).isPositive();
  }

  @Test
  void aRealDriveIsOfferedNoVariantThatCouldDoMore() {
    NvmeDevice real =
        new Wrapped(Profile.BOTH) {
          @Override
          public Set<NvmeEvent> events() {
            return Set.of(NvmeEvent.POWER_CYCLE);
          }
        };
    SystemUnderTest subject = Conformance.nvme(() -> real).settings().identify(Permits.ALL);

    assertThat(Bundled.replay("nvme/protection-both", subject).requests())
        .flatMap(subject::variants)
        .isNotEmpty()
        .noneMatch(variant -> variant.is(Variant.Caveat.DISPOSABLE));
  }

  @ParameterizedTest
  @ValueSource(strings = {"nvme UNEQUAL_CONTROLLERS", "nvme FICKLE_WITH_ONE_PIECE_IMAGES"})
  @Tag("thorough")
  void unequalLimitsAndTornPaddingRaiseNoAlarm(String name) {
    Report report = new Counted(Independent.unusual(7).get(name)).test().run();

    assertThat(report.verdict()).as("%s", report).isEqualTo(Report.Verdict.CONFORMS);
  }
}
