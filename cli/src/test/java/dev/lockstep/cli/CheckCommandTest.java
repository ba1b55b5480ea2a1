package dev.lockstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
    assertThat(run.err()).isEmpty();
    assertThat(run.out())
        .isEqualToNormalizingNewlines(
            """
        FAIL   Clock  invariant-violated: Early  (3 states, 3 generated)
               1  hour = 0
                  seen = (0 :> {"a"})
               2  hour = 1
               3  hour = 2

        1 result, 1 not as expected.
        """);
  }

  @Test
  void jsonCarriesTheWholeTrace() throws IOException {
    JsonNode result = Invocation.of("check", module, "--format", "json").json().at("/results/0");

    assertThat(result.get("name").asText()).isEqualTo("Clock");
    assertThat(result.get("verdict").asText()).isEqualTo("invariant-violated");
    assertThat(result.get("distinctStates").asInt()).isEqualTo(3);
    assertThat(result.get("generatedStates").asInt()).isEqualTo(3);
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

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }
}
