package dev.lockstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.Progress;
import dev.lockstep.cli.internal.output.ProgressLine;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** Checks that go on until something stops them. The time-out only keeps a fault from hanging. */
@Timeout(120)
@Isolated // It looks at what belongs to the whole JVM.
class LongCheckTest {
  @TempDir Path folder;

  @Test
  void aChangeAbandonsTheCheckUnderWayAndStartsAnother() throws Exception {
    Path module = writeEndlessModel();
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Thread watching =
        new Thread(
            () ->
                Lockstep.run(
                    new PrintWriter(out),
                    new PrintWriter(err),
                    "check",
                    module.toString(),
                    "--watch"));
    watching.start();
    try {
      await(() -> !checkersOf(ProcessHandle.current()).isEmpty());
      Files.writeString(folder.resolve("Endless.cfg"), "SPECIFICATION Spec INVARIANT Small");
      await(() -> out.toString().contains("invariant-violated: Small"));
    } finally {
      watching.interrupt();
      watching.join();
    }

    assertThat(err.toString()).contains("A file changed.");
    assertThat(checkersOf(ProcessHandle.current())).isEmpty();
  }

  @Test
  void aSignalEndsEveryChildAndLeavesNoFiles() throws Exception {
    Path temporary = Files.createDirectory(folder.resolve("tmp"));
    Process lockstep =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djava.io.tmpdir=" + temporary,
                "-cp",
                System.getProperty("java.class.path"),
                Lockstep.class.getName(),
                "check",
                writeEndlessModel().toString())
            .start();
    List<ProcessHandle> children;
    try {
      await(() -> !checkersOf(lockstep.toHandle()).isEmpty());
      children = checkersOf(lockstep.toHandle());
    } finally {
      lockstep.destroy();
    }

    assertThat(lockstep.waitFor()).isNotZero();
    assertThat(children).isNotEmpty().noneMatch(ProcessHandle::isAlive);
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void offATerminalProgressIsLoggedEveryTenSeconds() {
    StringWriter err = new StringWriter();
    ProgressLine line = new ProgressLine(new PrintWriter(err), false);

    for (int second : List.of(0, 9, 10, 19, 20)) {
      line.show("", new Progress("M", 1000, 50_000, 7, Duration.ofSeconds(second)));
    }

    assertThat(err.toString().lines())
        .containsExactly(
            "M  1,000 states, 5,000 generated/s, 7 queued  (10 s)",
            "M  1,000 states, 2,500 generated/s, 7 queued  (20 s)");
  }

  private Path writeEndlessModel() throws IOException {
    Files.writeString(folder.resolve("Endless.cfg"), "SPECIFICATION Spec");
    return Files.writeString(
        folder.resolve("Endless.tla"),
        """
        ---- MODULE Endless ----
        EXTENDS Naturals
        VARIABLE x
        Spec == x = 0 /\\ [][x' = x + 1]_x
        Small == x < 2
        ====
        """);
  }

  private static List<ProcessHandle> checkersOf(ProcessHandle parent) {
    return parent
        .children()
        .filter(child -> child.info().commandLine().orElse("").contains("-Dlockstep.parent"))
        .toList();
  }

  private static void await(Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      Thread.sleep(20);
    }
  }
}
