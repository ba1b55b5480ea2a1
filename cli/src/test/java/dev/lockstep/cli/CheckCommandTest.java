package dev.lockstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckCommandTest {
  @TempDir Path folder;

  private Path module;

  @BeforeEach
  void writeModel() throws IOException {
    module =
        write(
            "Clock.tla",
            """
        ---- MODULE Clock ----
        EXTENDS Naturals
        VARIABLES hour, seen
        Init == hour = 0 /\\ seen = [h \\in {0} |-> {"a"}]
        Next == hour' = (hour + 1) % 3 /\\ UNCHANGED seen
        Early == hour < 2
        ====
        """);
    write("Clock.cfg", "INIT Init NEXT Next INVARIANT Early");
  }

  @Test
  void aCounterexampleShowsWhatChanged() {
    Invocation run = Invocation.of("check", module);

    assertThat(run.code()).isEqualTo(1);
    // On a busy machine, there is time for a line of progress.
    assertThat(run.err().lines()).allMatch(line -> line.startsWith("[0/1] Clock"));
    assertThat(run.out())
        .isEqualToNormalizingNewlines(
            """
        FAIL   Clock  invariant-violated: Early  (3 states, 3 generated)
               1  (initial)  hour = 0
                             seen = (0 :> {"a"})
               2  Next       hour = 1
               3  Next       hour = 2

        1 result, 1 not as expected.
        """);
  }

  @Test
  void allViolationsHaveAResultEach() throws IOException {
    write("Clock.tla", Files.readString(module).replace("====", "Midnight == hour = 0\n===="));
    write("Clock.cfg", "INIT Init NEXT Next INVARIANTS Early Midnight");

    Invocation run = Invocation.of("check", module, "--all-violations");

    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out())
        .contains("Clock    invariant-violated: Midnight", "Clock#2  invariant-violated: Early");
  }

  @Test
  void aResultNamesTheUsersOwnTlc() throws Exception {
    Path jar =
        Path.of(
            Class.forName("tlc2.TLC").getProtectionDomain().getCodeSource().getLocation().toURI());

    Invocation run = Invocation.of("check", module, "--tla2tools", jar);

    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out())
        .contains("Early  (3 states, 3 generated)  by TLC 2.18 (" + jar.getFileName() + ")");
  }

  @Test
  void aJarThatIsNoTlcIsBadInput() {
    Invocation run = Invocation.of("check", module, "--tla2tools", module);

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.out() + run.err()).contains("not a jar that can be read");
  }

  @Test
  void jsonCarriesTheWholeTrace() throws IOException {
    JsonNode result = Invocation.of("check", module, "--format", "json").json().at("/results/0");

    assertThat(result.get("name").asText()).isEqualTo("Clock");
    assertThat(result.get("verdict").asText()).isEqualTo("invariant-violated");
    assertThat(result.get("distinctStates").asInt()).isEqualTo(3);
    assertThat(result.get("generatedStates").asInt()).isEqualTo(3);
    assertThat(result.get("actions")).hasToString("[\"Next\",\"Next\"]");
    assertThat(result.at("/trace/2").toString())
        .isEqualTo("{\"hour\":2,\"seen\":{\"#map\":[[0,{\"#set\":[\"a\"]}]]}}");
  }

  @Test
  void anotherConfigurationCanBeNamed() throws IOException {
    assertThat(
            Invocation.of(
                    "check",
                    module,
                    "--config",
                    write("Other.cfg", "INIT Init NEXT Next"),
                    "--no-cache")
                .code())
        .isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      check { A = A }              | 0
      check { no A }               | 1
      run { A != A }               | 1
      run { some A } expect 0      | 1
      fact { A != A } check { no A } | 1
      run { some B }               | 2
      """)
  void theExitCodeFollowsTheVerdict(String command, int code) throws IOException {
    assertThat(Invocation.of("check", write("a.als", "sig A {} " + command)).code())
        .isEqualTo(code);
  }

  @Test
  void aFolderIsCheckedInOrderAndNoConfigurationIsSkipped() throws IOException {
    write("sub/library.als", "sig A {} -- nothing to run");
    write("sub/user.als", "open library run second {} run first {}");
    write("Orphan.cfg", "");

    Invocation run = Invocation.of("check", folder, "--format", "json");

    assertThat(run.json().findValuesAsText("name"))
        .containsExactly("Clock", "Orphan", "sub/user:second", "sub/user:first");
    assertThat(run.code()).isEqualTo(2);
  }

  @Test
  void aFolderWithoutModelsIsNoPass() throws IOException {
    assertThat(Invocation.of("check", Files.createDirectory(folder.resolve("empty"))).code())
        .isEqualTo(2);
  }

  @Test
  void aRecordedModelMayBeMeantToFail() throws IOException {
    Path record =
        write(
            "models.json",
            """
        {"version": 1, "models": [{"name": "late", "module": "Clock.tla", "config": "Clock.cfg"}]}
        """);

    assertThat(Invocation.of("check", folder).code()).isEqualTo(1);
    assertThat(Invocation.of("check", "--record", record).code()).isZero();
    assertThat(Invocation.of("check", folder).out()).startsWith("ok     late  invariant-violated");
  }

  @Test
  void oneFlagCreatesARecordAndTakesInNewModels() throws IOException {
    assertThat(Invocation.of("check", folder, "--record").err()).contains("Meant to fail: Clock");
    assertThat(Invocation.of("check", folder).code()).isZero();

    write("lib/base.als", "sig A {}");
    write("new.als", "open base run first {}");
    assertThat(Invocation.of("check", folder, "--library", folder.resolve("lib")).out())
        .contains("FAIL   new:first", "No result is on record");
    assertThat(
            Invocation.of("check", folder, "--library", folder.resolve("lib"), "--record").code())
        .isZero();
    assertThat(Invocation.of("check", folder).out())
        .endsWith("2 results, all as expected." + System.lineSeparator());
  }

  @Test
  void aSingleFileIsRecordedBesideTheOthers() throws IOException {
    Invocation.of("check", write("a.als", "run first {}"), "--record");

    assertThat(Invocation.of("check", module, "--record").code()).isZero();
    assertThat(Invocation.of("check", folder.resolve("models.json"), "--list").out().lines())
        .containsExactly("a:first", "Clock");
  }

  @ParameterizedTest
  @CsvSource({"Clock, Clock", "b, b:first b:two", "two, a:two b:two", "a:t*, a:two a:three"})
  void modelsAndCommandsAreChosenByName(String pattern, String names) throws IOException {
    write("a.als", "run one_ {} run two {} run three {}");
    write("b.als", "run first {} run two {}");

    assertThat(
            Invocation.of("check", folder, "--only", pattern, "--format", "json")
                .json()
                .findValuesAsText("name"))
        .containsExactly(names.split(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "--only absent, No model or command",
    "--workers 0, at least 1 worker",
    "--time-limit soon, such as 90s",
    "--time-limit 0, more than 0",
    "--seed 1, need --simulate",
    "--simulate --depth 0, a depth from 1",
    "--constant N=, a name and a value",
    "--record --simulate, does not go with",
    "--record --constant N=1, does not go with"
  })
  void aBadOptionIsExplained(String options, String message) {
    Invocation run =
        Invocation.of(
            Stream.concat(Stream.of("check", folder), Stream.of(options.split(" "))).toArray());

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(folder.resolve("models.json")).doesNotExist();
  }

  @Test
  void aCleanSimulationHasNoVerdict() {
    Invocation run =
        Invocation.of(
            "check",
            module,
            "--constant",
            "Early=hour<3",
            "--simulate",
            "--behaviours",
            2,
            "--workers",
            1);

    assertThat(run.out()).startsWith("OPEN ").contains("not a proof").doesNotContain("holds");
    assertThat(run.code()).isEqualTo(3);
  }

  @Test
  void aWarningIsShownAndFailsAStrictCheck() throws IOException {
    Path file = write("a.als", "sig A, B {} check apart { no A & B }");

    Invocation lenient = Invocation.of("check", file);
    Invocation strict = Invocation.of("check", file, "--strict", "--format", "junit");

    assertThat(lenient.code()).isZero();
    assertThat(lenient.out()).contains("warning: " + file + ":1:32: ");
    assertThat(strict.code()).isEqualTo(1);
    assertThat(strict.out()).contains("failures=\"1\"", "name=\"a:apart\"", "&amp; is irrelevant");
  }

  @Test
  void aCounterexampleIsSavedAsItf() throws IOException {
    Invocation run = Invocation.of("check", module, "--itf", folder.resolve("traces"));

    JsonNode trace = new ObjectMapper().readTree(folder.resolve("traces/Clock.itf.json").toFile());
    assertThat(trace.at("/states/2/hour/#bigint").asText()).isEqualTo("2");
    assertThat(run.code()).isEqualTo(1);
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }
}
