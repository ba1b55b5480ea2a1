package dev.lockstep.conformance.internal.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.lockstep.conformance.internal.audit.Audits;
import dev.lockstep.conformance.internal.device.Regainable;
import dev.lockstep.conformance.internal.device.TimeLimits;
import dev.lockstep.conformance.internal.outside.Attached;
import dev.lockstep.conformance.internal.subsystem.transport.NvmeProtocol;
import dev.lockstep.conformance.tools.results.AuditReport;
import dev.lockstep.conformance.tools.results.DeviceLostException;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.NvmeDevice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The device is a script that answers with the number of requests that it has had in this life. */
@Tag("thorough")
class RegainingTest {
  private static final AdminCommand COUNT = AdminCommand.of(0xC0);
  private static final AdminCommand MISBEHAVE = AdminCommand.of(0xC4);
  private static final TimeLimits AMPLE = TimeLimits.of(Duration.ofSeconds(30));

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          echo '{"error":"no power"}'           | 1
          echo '{"status":"bad"}'               | 1
          echo '{"status":}'                    | 1
          echo debugging; echo '{"dw0":99}'     | 1
          exit 7                                | 3
          exec >&-; sleep 600                   | 3
          printf '{"error":"a"}\\n{"dw0":99}\\n'  | 3
          printf 'one\\ntwo\\n{"dw0":99}\\n'       | 3
          """)
  void aProgramIsStartedAgainOnlyIfItIsGoneOrOutOfStep(String fault, int lives) throws IOException {
    try (Attached<NvmeDevice> attached = attach(fault, AMPLE)) {
      NvmeDevice device = attached.device();
      for (int round = 1; round <= 2; round++) {
        Throwable loss = catchThrowable(() -> device.admin(0, MISBEHAVE));
        assertThat(loss).isInstanceOf(DeviceLostException.class);
        assertThatThrownBy(() -> device.admin(0, COUNT)).isSameAs(loss);

        regain(device);
        regain(device);

        assertThat(device.admin(0, COUNT).dw0()).isEqualTo(lives == 1 ? 2 * round : 1);
      }
      assertThat(helpers()).hasSize(lives).filteredOn(RegainingTest::isRunning).hasSize(1);
    }
    assertThat(helpers()).noneMatch(RegainingTest::isRunning);
  }

  @Test
  void aLateAnswerIsAwaitedAndDiscarded() throws IOException {
    String fault = "echo slow >&2; until [ -e go ]; do sleep 0.05; done; echo '{\"dw0\":99}'";
    try (Attached<NvmeDevice> attached = attach(fault, TimeLimits.of(Duration.ofSeconds(2)))) {
      NvmeDevice device = attached.device();
      assertThatThrownBy(() -> device.admin(0, MISBEHAVE))
          .hasMessageContainingAll("did not answer", "slow");
      Files.createFile(folder.resolve("go"));

      regain(device);

      assertThat(device.admin(0, COUNT).dw0()).isEqualTo(2);
    }
  }

  @Test
  void anAnswerThatNeverComesCostsTheProgramItsLife() throws IOException {
    TimeLimits brief = new TimeLimits(Optional.of(Duration.ofSeconds(2)), Duration.ZERO);
    try (Attached<NvmeDevice> attached = attach("sleep 600", brief)) {
      NvmeDevice device = attached.device();
      assertThatThrownBy(() -> device.admin(0, MISBEHAVE)).hasMessageContaining("did not answer");

      regain(device);

      assertThat(device.admin(0, COUNT).dw0()).isEqualTo(1);
      assertThat(helpers()).map(RegainingTest::isRunning).containsExactly(false, true);
    }
  }

  @Test
  void anotherHelloIsRefusedUntilTheFirstReturns() throws IOException {
    try (Attached<NvmeDevice> attached = attach("touch changed; exit 1", AMPLE)) {
      NvmeDevice device = attached.device();
      Throwable loss = catchThrowable(() -> device.admin(0, MISBEHAVE));

      assertThatThrownBy(() -> regain(device)).hasMessageContaining("hello differs");
      assertThatThrownBy(() -> device.admin(0, COUNT)).isSameAs(loss);
      assertThat(helpers()).hasSize(2).noneMatch(RegainingTest::isRunning);

      Files.delete(folder.resolve("changed"));
      regain(device);
      assertThat(device.admin(0, COUNT).dw0()).isEqualTo(1);
    }
  }

  @Test
  void aClosedDeviceIsNotStartedAgain() throws IOException {
    Attached<NvmeDevice> attached = attach("exit 1", AMPLE);
    attached.close();

    assertThatThrownBy(() -> regain(attached.device())).hasMessage("The device is closed");
    assertThat(helpers()).hasSize(1);
  }

  @Test
  void anAuditReadsTheRecordingAndAssumesNothingAcrossTheFailure() {
    AdminCommand get = AdminCommand.of(0x0A).withCdw(10, 0x85);
    AdminCommand unlock = AdminCommand.of(0x09).withCdw(10, 0x85).withCdw(11, 0x08);
    String script =
        """
        cd "$0"; read x; echo '{"version":1,"device":"nvme"}'; read x
        if [ -e unlocked ]; then echo '{"dw0":10}'; else echo '{"dw0":18}'; fi
        read x; touch unlocked
        """;
    try (Attached<NvmeDevice> attached =
        ProtocolClient.attach(
            NvmeProtocol.INSTANCE, List.of("sh", "-c", script, folder.toString()), AMPLE)) {
      String log =
          Audits.recordNvme(
              attached.device(),
              device -> {
                device.admin(0, get);
                Throwable loss = catchThrowable(() -> device.admin(0, unlock));
                assertThatThrownBy(() -> device.admin(0, get)).isSameAs(loss);
                regain(device);
                assertThat(device.admin(0, get).dw0()).isEqualTo(10);
              });
      AuditReport report = Audits.of(log);

      assertThat(log.lines()).filteredOn(line -> line.contains("\"admin\"")).hasSize(3);
      assertThat(report.mismatches().kept()).isEmpty();
    }
  }

  private Attached<NvmeDevice> attach(String fault, TimeLimits limits) {
    String script =
        """
        cd "$0"; sleep 600 >/dev/null 2>&1 & echo $! >>helpers
        ports=1; [ ! -e changed ] || ports=2
        read x; printf '{"version":1,"device":"nvme","ports":%s,"pid":%s}\\n' $ports $$
        n=0
        while read -r line; do
          n=$((n + 1))
          case $line in *196*) eval "$1" ;; *) printf '{"dw0":%s}\\n' $n ;; esac
        done
        """;
    return ProtocolClient.attach(
        NvmeProtocol.INSTANCE, List.of("sh", "-c", script, folder.toString(), fault), limits);
  }

  private List<String> helpers() throws IOException {
    return Files.readAllLines(folder.resolve("helpers"));
  }

  private static void regain(NvmeDevice device) {
    ((Regainable) device).regain();
  }

  private static boolean isRunning(String pid) {
    return ProcessHandle.of(Long.parseLong(pid)).flatMap(each -> each.info().command()).isPresent();
  }
}
