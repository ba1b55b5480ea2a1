package dev.lockstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.tape.reference.ReferenceDrive;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code conform} through the real nvme-cli and sg_raw, and against a real tgt. */
@Tag("interop")
class ConformInteropTest {
  @TempDir Path folder;

  private Invocation conform(IoctlShim shim, Object... arguments) throws Exception {
    List<Object> line = new ArrayList<>(Programs.lockstep(arguments));
    line.addAll(List.of("--out", folder));
    line.addAll(shim.options());
    return shim.run(line);
  }

  @Test
  void aFaultIsFoundThroughNvmeCliAndTheLocksArePutBack() throws Exception {
    NvmeDevice device = new FaultyProgram();
    device.admin(0, AdminCommand.of(0x09).withCdw(10, 0x85).withCdw(11, 0x0B));
    try (IoctlShim shim = IoctlShim.nvme(folder, device)) {
      Invocation begun = conform(shim, "conform", "nvme", "--suite", "quick", "--max-steps", 3);
      Invocation run = conform(shim, "replay", ConformCommandTest.storedTrace());

      assertThat(begun.out()).contains("The budget ran out", " 3 steps").doesNotContain("MISMATCH");
      assertThat(run.code()).as("%s", run).isEqualTo(1);
      assertThat(run.out()).startsWith("MISMATCH  WP-8").contains("--device");
    }
    assertThat(device.admin(0, AdminCommand.of(0x0A).withCdw(10, 0x85)).dw0()).isEqualTo(0x0B);
  }

  @Test
  void aShardPassesThroughSgRaw() throws Exception {
    try (IoctlShim shim =
        IoctlShim.tape(folder, ReferenceDrive.builder().bits(Set.of()).canSave(false).build())) {
      Invocation run = conform(shim, "conform", "tape", "--shard", "1/8", "--max-steps", 400);

      assertThat(run.code()).as("%s", run).isZero();
    }
  }

  @Test
  void tgtsFaultsAreReportedWithWhatItGivesNoWayToTest() throws Exception {
    Invocation run =
        Invocation.of(
            Stream.concat(
                    Stream.of(
                        "conform",
                        "tape",
                        "--max-steps",
                        1500,
                        "--seed",
                        3,
                        "--format",
                        "json",
                        "--out",
                        folder,
                        "--"),
                    TgtTape.build(folder).command().stream())
                .toArray());
    JsonNode report = run.json();
    List<String> texts = report.get("mismatches").findValuesAsText("text");

    assertThat(run.code()).isEqualTo(1);
    assertThat(texts)
        .anyMatch(text -> text.matches("(?s)MISMATCH  TP-3 .*tab set.*SPACE.*observed  7/27/00.*"))
        .anyMatch(
            text ->
                text.matches("(?s)MISMATCH  TP-18 .*no bit.*allowed   GOOD.*observed  5/26/00.*"));
    assertThat(
            report.get("mismatches").findValues("rules").stream()
                .map(rules -> rules.get(0).asText()))
        .as("%s", texts)
        .containsExactlyInAnyOrder("TP-3", "TP-18", "TP-18", "TP-20", "TP-20", "TP-22");
    assertThat(report.get("untested").toString())
        .contains("TP-5", "TP-7", "TP-10", "TP-14", "TP-19");
  }
}
