package dev.lockstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.cli.internal.output.ProgressLine;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

class LockstepTest {
  @Test
  void helpHasExamplesAndExitCodes() {
    assertThat(Invocation.of("--help").out()).contains("Examples:", "Exit codes:");
    assertThat(Invocation.of("check", "--help").out()).contains("--config Wide.cfg", "Exit codes:");
    assertThat(Invocation.of("--version").out()).matches("lockstep \\d+\\.\\d+\\S*\\R");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "nonsense",
        "check --format xml",
        "check --config a.cfg",
        "check notes.txt",
        "check --record absent.json",
        "check a.tla --record b.json"
      })
  void badArgumentsExitWith2(String line) {
    Invocation run = Invocation.of((Object[]) line.split(" "));

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).startsWith("lockstep: ");
  }

  @Test
  void aCrashIsOneLineAndExits3() {
    List<Runnable> crashes =
        List.of(
            () -> {
              throw new IllegalStateException("two\nlines");
            },
            () -> {
              throw new OutOfMemoryError();
            });
    for (Runnable crash : crashes) {
      StringWriter err = new StringWriter();

      int code =
          Lockstep.run(
              new CommandLine(CommandSpec.wrapWithoutInspection(crash)),
              new PrintWriter(new StringWriter()),
              new PrintWriter(err));

      assertThat(code).isEqualTo(3);
      assertThat(err.toString()).startsWith("lockstep: no verdict").hasLineCount(1);
    }
  }

  @Test
  void progressShowsOnlyOnATerminalAndIsErased() {
    assertThat(progress(false)).isEmpty();
    assertThat(progress(true)).contains("working").endsWith("\r\033[K");
  }

  private static String progress(boolean terminal) {
    StringWriter err = new StringWriter();
    try (ProgressLine line = new ProgressLine(new PrintWriter(err), terminal)) {
      line.show("working");
    }
    return err.toString();
  }
}
