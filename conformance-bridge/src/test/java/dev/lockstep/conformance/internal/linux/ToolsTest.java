package dev.lockstep.conformance.internal.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.lockstep.conformance.internal.device.Regainable;
import dev.lockstep.conformance.internal.device.TimeLimits;
import dev.lockstep.conformance.internal.outside.Attached;
import dev.lockstep.conformance.internal.protocol.ProtocolClient;
import dev.lockstep.conformance.internal.subsystem.transport.PassthruSubsystem;
import dev.lockstep.conformance.internal.tape.transport.SgRawDrive;
import dev.lockstep.conformance.internal.tape.transport.TapeProtocol;
import dev.lockstep.conformance.tools.results.DeviceLostException;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Time limits, and what becomes of a tool or an event's command that fails. */
class ToolsTest {
  private static final String GOOD = "echo 'SCSI Status: Good ' >&2";
  private static final ScsiCommand READY = ScsiCommand.of(new byte[6]);
  private static final Duration SHORT = Duration.ofSeconds(2);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "000000000000, 60",
    "010000000000, 600",
    "080000000000, 2300",
    "0a0000000000, 1560",
    "100000000000, 1680",
    "110300000000, 2940",
    "190000000000, 1680",
    "190100000000, 166370",
    "1b0000000100, 960"
  })
  void aTapeCommandHasItsOwnLimitEitherWay(String cdb, int seconds) throws IOException {
    ScsiCommand command = ScsiCommand.of(HexFormat.of().parseHex(cdb));
    StandIn tool = sgRaw("exit 1");
    String script = "read x; echo '{\"version\":1,\"device\":\"tape\"}'; read x";
    try (Attached<TapeDevice> node = SgRawDrive.attach(tool.setup());
        Attached<TapeDevice> program =
            ProtocolClient.attach(
                TapeProtocol.INSTANCE, List.of("sh", "-c", script), TimeLimits.BY_COMMAND)) {
      for (TapeDevice device : List.of(node.device(), program.device())) {
        assertThatThrownBy(() -> device.execute(0, command))
            .hasMessageContaining("Time limit: " + seconds + " s");
      }
    }
    assertThat(tool.runs().get(0)).contains("--timeout=" + seconds + " ");
  }

  @Test
  void aCommitAndAnEventHaveLongerThanOtherCommands() throws IOException {
    StandIn tool =
        new StandIn(folder).install("nvme", "--opcode", "echo NVMe command result:00000000 >&2");
    try (Attached<NvmeDevice> attached =
        PassthruSubsystem.attach(
            tool.setup(TimeLimits.BY_COMMAND, Map.of("controller-reset", "false")))) {
      attached.device().admin(0, AdminCommand.of(0x0A));
      attached.device().admin(0, AdminCommand.of(0x10));
      assertThatThrownBy(() -> attached.device().event(0, NvmeEvent.CONTROLLER_RESET))
          .hasMessageContaining("Time limit: 300 s");
    }
    assertThat(tool.runs().get(0)).endsWith("--timeout=30000");
    assertThat(tool.runs().get(1)).endsWith("--timeout=600000");
  }

  @Test
  void aLimitThatIsSetHoldsForEveryCommand() throws IOException {
    StandIn tool = sgRaw(GOOD);
    try (Attached<TapeDevice> attached =
        SgRawDrive.attach(tool.setup(TimeLimits.of(Duration.ofSeconds(45)), Map.of()))) {
      attached.device().execute(0, ScsiCommand.of(new byte[] {1, 0, 0, 0, 0, 0}));
    }
    assertThat(tool.runs().get(0)).contains("--timeout=45 ");
  }

  @Test
  void afterAFailureNothingIsRunUntilTheDeviceIsRegained() throws IOException {
    StandIn tool = sgRaw("[ -e failed ] || { touch failed; exit 99; }; " + GOOD);
    try (Attached<TapeDevice> attached = SgRawDrive.attach(tool.setup())) {
      TapeDevice device = attached.device();
      Throwable loss = catchThrowable(() -> device.execute(0, READY));
      assertThat(loss).isInstanceOf(DeviceLostException.class);
      assertThatThrownBy(() -> device.execute(0, READY)).isSameAs(loss);
      assertThat(tool.runs()).hasSize(1);

      ((Regainable) device).regain();

      assertThat(device.execute(0, READY).status()).isZero();
    }
  }

  @Test
  void aLateToolMayFinish() throws IOException {
    StandIn tool = sgRaw("until [ -e go ]; do sleep 0.05; done; sleep 0.3; touch done; " + GOOD);
    try (Attached<TapeDevice> attached =
        SgRawDrive.attach(tool.setup(TimeLimits.of(SHORT), Map.of()))) {
      assertThatThrownBy(() -> attached.device().execute(0, READY))
          .hasMessageContaining("sg_raw did not end within the time limit");
      Files.createFile(folder.resolve("go"));

      ((Regainable) attached.device()).regain();

      assertThat(folder.resolve("done")).exists();
    }
  }

  @Test
  void aCommandThatHangsIsEndedButWhatAnEarlierOneStartedIsSpared() throws IOException {
    Map<String, String> events =
        Map.of(
            "power-cycle", "sleep 600 >/dev/null 2>&1 & echo $! >\"$FOLDER/daemon\"",
            "reset", "(sleep 600 & echo $! >\"$FOLDER/orphan\"); sleep 600");
    TimeLimits brief = new TimeLimits(Optional.of(SHORT), Duration.ZERO);
    try (Attached<TapeDevice> attached = SgRawDrive.attach(sgRaw(GOOD).setup(brief, events))) {
      TapeDevice device = attached.device();
      device.event(TapeEvent.POWER_CYCLE);
      assertThatThrownBy(() -> device.event(TapeEvent.RESET)).hasMessageContaining("did not end");

      ((Regainable) device).regain();

      assertThat(isRunning("orphan")).isFalse();
      assertThat(isRunning("daemon")).isTrue();
      assertThat(device.execute(0, READY).status()).isZero();
    }
    assertThat(isRunning("daemon")).isFalse();
  }

  @Test
  void aToolAndAnEventsCommandOutliveSignals() throws IOException {
    StandIn tool = sgRaw("kill -INT $$; kill -HUP $$; kill -TERM $$; " + GOOD);
    Map<String, String> events = Map.of("reset", "kill -INT $$; kill -HUP $$");
    try (Attached<TapeDevice> attached =
        SgRawDrive.attach(tool.setup(TimeLimits.BY_COMMAND, events))) {
      attached.device().event(TapeEvent.RESET);

      assertThat(attached.device().execute(0, READY).status()).isZero();
    }
  }

  private StandIn sgRaw(String script) throws IOException {
    return new StandIn(folder).install("sg_raw", "--request --cmdset", script);
  }

  private boolean isRunning(String name) throws IOException {
    long pid = Long.parseLong(Files.readString(folder.resolve(name)).strip());
    return ProcessHandle.of(pid).flatMap(each -> each.info().command()).isPresent();
  }
}
