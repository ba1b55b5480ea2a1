package dev.lockstep.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code run} with a script. */
class RunCommandTest {
  private static final Path EXAMPLES = Path.of("..", "examples", "scripts");
  private static final String HELLO = "{\"version\":1,\"device\":\"tape\",\"events\":[\"reset\"]}";

  @TempDir Path folder;

  private static Invocation on(List<String> device, Object... arguments) {
    return Invocation.of(
        Stream.of(List.of(arguments), List.of("--"), device).flatMap(List::stream).toArray());
  }

  /** Returns a drive that says hello, and then does as a shell command says. */
  private static List<String> drive(String then) {
    return List.of("sh", "-c", "read -r line; echo '" + HELLO + "'; " + then);
  }

  @Test
  void aQuestionGetsItsAnswerWithTheRuleAndItsSection() {
    Invocation run =
        Invocation.of("run", "nvme", "-c", "lock bp0 until-power-cycle; reset; unlock bp1");

    assertThat(run.code()).isZero();
    assertThat(run.err()).isEmpty();
    assertThat(run.out())
        .containsSubsequence(
            "1> reset",
            "rule      WP-8",
            "(NVMe Base 8.1.3.3.1)",
            "1> unlock bp1",
            "CDW11 08h",
            "answer    Success",
            "now       BP1 is Unlocked",
            "rule      WP-2",
            "(NVMe Base 5.2.26.1.36)",
            "Answers allowed: 2. Unjudged: 0. Expectations met: 0.");
  }

  @ParameterizedTest
  @CsvSource({"nvme, both, 15", "tape, all-bits, 13"})
  void scriptsOfVersion1StillRun(String family, String profile, int expectations) throws Exception {
    Path script = Path.of(RunCommandTest.class.getResource("version-1." + family).toURI());
    Invocation run = Invocation.of("run", family, script, "--profile", profile);

    assertThat(run.code()).as("%s", run).isZero();
    assertThat(run.out()).contains("Expectations met: " + expectations + ".");
  }

  @Test
  void theExamplesRun() throws IOException {
    try (Stream<Path> files = Files.list(EXAMPLES)) {
      assertThat(files)
          .isNotEmpty()
          .allSatisfy(
              file -> {
                boolean tape = file.toString().endsWith(".tape");
                Invocation run =
                    Invocation.of(
                        "run",
                        tape ? "tape" : "nvme",
                        file,
                        "--profile",
                        tape ? "all-bits" : "both");
                assertThat(run.code()).as("%s", run).isZero();
              });
    }
  }

  @Test
  void anExpectationThatIsNotMetStopsTheScript() throws IOException {
    Path script =
        Files.writeString(
            folder.resolve("s"), "GET-FEATURE\r\n\r\nexpect value 9\r\nreset", UTF_16);
    Invocation run = Invocation.of("run", "nvme", script);

    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out())
        .contains("NOT MET   found value 12h", "Stopped at line 3")
        .doesNotContain("reset");
    assertThat(run.err()).contains("line 4 has no line end");
  }

  @Test
  void aFaultOfAnOutsideDeviceIsAMismatch() {
    Invocation run =
        on(FaultyProgram.command(), "run", "nvme", "-c", "unlock bp0; reset; get-feature; id-ctrl");

    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out())
        .containsSubsequence(
            "MISMATCH  BP0 = Locked",
            "allowed   BP0 = Unlocked",
            "WP-8",
            "an answer is not allowed")
        .doesNotContain("id-ctrl");
  }

  @Test
  void aBadLineKeepsTheDeviceFromBeingStarted() {
    Path started = folder.resolve("started");
    Invocation run =
        on(List.of("touch", started.toString()), "run", "tape", "-c", "rewind\nwoef\nset swap");

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err())
        .containsSubsequence(
            "line 2", "nearest valid form: weof", "line 3", "try SWP", "Nothing was sent.");
    assertThat(started).doesNotExist();
  }

  @Test
  void aHarmfulLineKeepsEveryLineFromBeingSent() {
    Path received = folder.resolve("received");
    Invocation run =
        on(
            drive("cat >'" + received + "'"),
            "run",
            "tape",
            "--allow",
            "overwrite",
            "-c",
            "write\nset permwp");

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err())
        .contains("line 2: set permwp: it needs --allow irreversible")
        .doesNotContain("line 1");
    assertThat(received).isEmptyFile();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"read -r line; exit 7 | exited with status 7", "cat >&2 | Time limit: 2 s"})
  void aDeviceThatFailsGivesNoVerdict(String then, String message) {
    Invocation run = on(drive(then), "run", "tape", "--timeout", 2, "-c", "rewind");

    assertThat(run.code()).isEqualTo(3);
    assertThat(run.err()).startsWith("lockstep: no verdict: ").contains(message);
  }

  @Test
  void eventsAloneGiveNoVerdictOnADevice() {
    Invocation run =
        on(
            drive("while read -r line; do echo {}; done"),
            "run",
            "tape",
            "-c",
            "reset; expect rule TP-14");

    assertThat(run.code()).as("%s", run).isEqualTo(3);
    assertThat(run.out()).contains("Nothing could be judged");
  }

  @ParameterizedTest
  @CsvSource({
    "nvme absent.nvme, there is no such file",
    "nvme ., cannot read .",
    "nvme a.nvme -c reset, not both",
    "nvme --profile all-bits -c reset, there is no profile",
    "nvme --profile both -- true, --profile picks a reference"
  })
  void badArgumentsAreNamed(String arguments, String message) {
    Invocation run = Invocation.of((Object[]) ("run " + arguments).split(" "));

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void aScriptMayComeFromStandardInput() throws Exception {
    Invocation run =
        Programs.run(
            folder, Map.of(), "get-feature\nexpect value 0x12\n", Programs.lockstep("run", "nvme"));

    assertThat(run.code()).as("%s", run).isZero();
    assertThat(run.out()).contains("Expectations met: 1.");
  }
}
