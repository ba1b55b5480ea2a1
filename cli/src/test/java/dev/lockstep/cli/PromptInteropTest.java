package dev.lockstep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.cli.internal.output.ShellWords;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Types at the prompt of {@code run}, in a pseudo-terminal that {@code script} makes. */
@Tag("interop")
class PromptInteropTest {
  /** What JLine prints when it has taken the terminal, and is ready for keys. */
  private static final String READY = "\033[?2004h";

  private static final String UP = "\033OA";

  @TempDir Path folder;

  /** Types each entry at a new prompt, then Ctrl-D, and returns what the screen was sent. */
  private String converse(List<String> command, String... entries) throws Exception {
    Path screen = folder.resolve("screen");
    ProcessBuilder builder =
        new ProcessBuilder(
                "script",
                "-qec",
                "stty rows 40 cols 130; exec " + ShellWords.join(command),
                folder.resolve("log").toString())
            .redirectErrorStream(true)
            .redirectOutput(screen.toFile());
    builder
        .environment()
        .putAll(Map.of("TERM", "xterm", "SHELL", "/bin/sh", "XDG_STATE_HOME", folder.toString()));
    Process process = builder.start();
    try {
      for (int typed = 0; typed <= entries.length; typed++) {
        awaitPrompt(process, screen, typed);
        process
            .getOutputStream()
            .write((typed < entries.length ? entries[typed] : "\4").getBytes(UTF_8));
        process.getOutputStream().flush();
      }
      assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
      assertThat(process.exitValue()).as(Files.readString(screen)).isZero();
      return Files.readString(screen);
    } finally {
      process.destroy();
    }
  }

  private static void awaitPrompt(Process process, Path screen, int before)
      throws IOException, InterruptedException {
    long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(3);
    while (prompts(Files.readString(screen)) <= before) {
      assertThat(process.isAlive() && System.nanoTime() - end < 0)
          .as(Files.readString(screen))
          .isTrue();
      Thread.sleep(50);
    }
  }

  private static int prompts(String text) {
    return (text.length() - text.replace(READY, "").length()) / READY.length();
  }

  @Test
  void itCompletesRemembersAndOutlivesMistakes() throws Exception {
    List<String> command = new ArrayList<>(Programs.lockstep("run", "nvme", "--"));
    command.addAll(Programs.lockstep("serve", "nvme", "--profile", "shared"));
    String first =
        converse(
            command,
            "lock bp0 un\t\r",
            "port 1; unlok bp1\r",
            "port 7; reset\r",
            "power-cycle\3",
            "RPMB program-key -K secret\r",
            "explain 0x410e\r",
            "port 1\r",
            "get-f\t\r");
    String second = converse(Programs.lockstep("run", "nvme"), UP + "\r");

    assertThat(first)
        .containsSubsequence(
            "now       BP0 is Locked Until Power Cycle",
            "nearest valid form: unlock",
            "nvme> ",
            "not sent: the device has no port 7",
            "nvme> ",
            "Feature Not Changeable",
            "nvme:1> ",
            "answer    BP0 = Locked Until Power Cycle, BP1 = Locked")
        .containsOnlyOnce("Ctrl-D or quit leaves.")
        .doesNotContain("WARNING");
    assertThat(second).contains("answer    BP0 = Locked, BP1 = Locked");
    assertThat(folder.resolve("lockstep/nvme-history"))
        .content()
        .contains("port 1")
        .doesNotContain("secret");
  }
}
