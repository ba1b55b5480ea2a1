package dev.lockstep.conformance.internal.device;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.internal.outside.Attached;
import dev.lockstep.conformance.internal.outside.ExitGuard;
import dev.lockstep.conformance.internal.protocol.ProtocolClient;
import dev.lockstep.conformance.internal.subsystem.transport.NvmeProtocol;
import dev.lockstep.conformance.tools.results.DeviceLostException;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.NvmeDevice;
import java.io.BufferedReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@EnabledOnOs(OS.LINUX)
@Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SignalShieldTest {
  private static final AdminCommand COUNT = AdminCommand.of(0xC0);

  /** Answers with the number of requests that it has had, after running its second argument. */
  private static final String DEVICE =
      """
      sleep 600 >/dev/null 2>&1 & echo $! >>"$0"
      read x; echo '{"version":1,"device":"nvme"}'; n=0
      while read x; do n=$((n + 1)); eval "$1"; printf '{"dw0":%s}\\n' $n; done
      """;

  @TempDir Path folder;

  /** Sends one request at once, and another when the JVM has begun to exit. */
  static final class Run {
    private Run() {}

    public static void main(String[] arguments) throws InterruptedException {
      CountDownLatch stopped = new CountDownLatch(1);
      try (Attached<NvmeDevice> attached = attach(arguments[0], arguments[1]);
          ExitGuard guard = new ExitGuard(stopped::countDown, text -> {}, () -> "")) {
        NvmeDevice device = attached.device();
        System.out.println(device.admin(0, COUNT).dw0());
        stopped.await();
        try {
          System.out.println(device.admin(0, COUNT).dw0());
        } catch (DeviceLostException e) {
          ((Regainable) device).regain();
          System.out.println("regained " + device.admin(0, COUNT).dw0());
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "INT, :, 2",
    "HUP, :, 2",
    "TERM, :, 2",
    "TERM, [ $n = 1 ] || kill -KILL $$, regained 1"
  })
  void theDeviceCanBeUsedAfterASignalToTheWholeGroup(String signal, String fault, String second)
      throws Exception {
    Path helpers = folder.resolve("helpers");
    // The JVM leads a group of its own, and heeds signals that this one may have been told to
    // ignore.
    Process run =
        new ProcessBuilder(
                "setsid",
                "env",
                "--default-signal",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Run.class.getName(),
                helpers.toString(),
                fault)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try (BufferedReader out = run.inputReader()) {
      assertThat(out.readLine()).isEqualTo("1");
      String kill = "kill -" + signal + " -" + run.pid();
      assertThat(new ProcessBuilder("sh", "-c", kill).start().waitFor()).isZero();

      assertThat(out.readLine()).isEqualTo(second);
      run.waitFor();
    } finally {
      run.destroy();
    }
    assertThat(Files.readAllLines(helpers))
        .isNotEmpty()
        .map(pid -> ProcessHandle.of(Long.parseLong(pid)).flatMap(each -> each.info().command()))
        .allSatisfy(command -> assertThat(command).isEmpty());
  }

  @Test
  void aProgramIgnoresInterruptAndHangUpButCanStillEndItsOwnChildren() {
    String work = "kill -INT $$; kill -HUP $$; kill $!; wait $!; n=$?";
    try (Attached<NvmeDevice> attached = attach(folder.resolve("helpers").toString(), work)) {
      assertThat(attached.device().admin(0, COUNT).dw0()).isEqualTo(128 + 15);
    }
  }

  private static Attached<NvmeDevice> attach(String helpers, String work) {
    return ProtocolClient.attach(
        NvmeProtocol.INSTANCE,
        List.of("sh", "-c", DEVICE, helpers, work),
        TimeLimits.of(Duration.ofSeconds(30)));
  }
}
