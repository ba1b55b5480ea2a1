package dev.lockstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.tape.reference.ReferenceDrive;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code run --device} through the real nvme-cli and sg_raw. */
@Tag("interop")
class RunInteropTest {
  @TempDir Path folder;

  private static Invocation run(IoctlShim shim, String family, String script) throws Exception {
    List<Object> line = new ArrayList<>(Programs.lockstep("run", family, "-c", script));
    line.addAll(shim.options());
    return shim.run(line);
  }

  @Test
  void aLostUnlockIsAMismatchThroughNvmeCli() throws Exception {
    try (IoctlShim shim = IoctlShim.nvme(folder, new FaultyProgram())) {
      Invocation run = run(shim, "nvme", "get-feature; unlock bp1; reset; get-feature");

      assertThat(run.code()).as("%s", run).isEqualTo(1);
      assertThat(run.out()).contains("MISMATCH", "WP-8");
    }
  }

  @Test
  void aScriptThatWouldOverwriteAPartitionChangesNothing() throws Exception {
    NvmeDevice device = new FaultyProgram();
    try (IoctlShim shim = IoctlShim.nvme(folder, device)) {
      Invocation run = run(shim, "nvme", "unlock bp1; fw-download; fw-commit --action=6 --bpid=1");

      assertThat(run.code()).as("%s", run).isEqualTo(2);
      assertThat(run.err()).contains("--allow overwrite");
    }
    assertThat(device.admin(0, AdminCommand.of(0x0A).withCdw(10, 0x85)).dw0()).isEqualTo(0x12);
  }

  @Test
  void swpIsSetAndClearedThroughSgRaw() throws Exception {
    try (IoctlShim shim = IoctlShim.tape(folder, ReferenceDrive.builder().build())) {
      Invocation run =
          run(shim, "tape", "set swp; status; expect wp 1; clear swp; status; expect wp 0");

      assertThat(run.code()).as("%s", run).isZero();
      assertThat(run.out()).contains("Expectations met: 2.");
    }
  }
}
