package dev.lockstep.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.check.internal.source.SourceFiles;
import dev.lockstep.check.internal.tlc.TlcProcess;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelRecordTest {
  /** Shared, so that files which several tests have in common are checked once. */
  private static final Checker CHECKER = Specs.checker();

  private final Specs specs;
  private final Path record;

  ModelRecordTest(@TempDir Path folder) {
    specs = new Specs(folder);
    specs.tla(Specs.COUNTER, "SPECIFICATION Spec INVARIANT Small");
    specs.write("Fails.cfg", "SPECIFICATION Spec INVARIANT Tiny");
    specs.alloy("sig A {} run some_ { some A } check same { A = A } for 4");
    record =
        specs.write(
            "models.json",
            """
        {"version": 1, "models": [
          {"name": "good", "about": "Counts.", "module": "M.tla", "config": "M.cfg"},
          {"name": "bad", "module": "M.tla", "config": "Fails.cfg"},
          {"name": "alloy", "file": "m.als"}]}
        """);
  }

  @Test
  void modelsPassOnlyOnceRecorded() throws IOException {
    assertThat(results()).hasSize(4).noneMatch(Result::asExpected);

    rerecord();

    assertThat(results()).hasSize(4).allMatch(Result::asExpected);
    assertThat(Files.readString(record))
        .contains(
            "\"about\": \"Counts.\"",
            "\"violated\": \"Tiny\"",
            "\"traceLength\": 3",
            "\"scope\": \"4\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      M.cfg     | INVARIANT Small            | ''     | good        | invariants lost [Small]
      M.cfg     | Small                      | Small CONSTRAINT Tiny | good | distinctStates is 2, recorded 4
      Fails.cfg | Tiny                       | Small  | bad         | on record is invariant-violated
      m.als     | for 4                      | for 1  | alloy:same  | scope is "1", recorded "4"
      m.als     | check same { A = A } for 4 | ''     | alloy:some_ | lacks the recorded commands [same]
      m.als     | for 4                      | for 4 run extra {} | alloy:extra | No result is on record
      """)
  void aDepartureFromTheRecordFailsAndIsNamed(
      String file, String from, String to, String name, String message) {
    rerecord();
    edit(file, from, to);

    Result result = Specs.only(results().stream().filter(each -> !each.asExpected()).toList());

    assertThat(result.name()).isEqualTo(name);
    assertThat(result.message().orElseThrow()).contains(message);
  }

  @Test
  void aCountMayBeSpeltAsOtherToolsWriteIt() {
    rerecord();
    edit("models.json", "\"distinctStates\": 4", "\"distinctStates\": 4.0");
    edit("models.json", "\"traceLength\": 3", "\"traceLength\": \"3\"");

    assertThat(results()).allMatch(Result::asExpected);
  }

  @Test
  void recordingDoesNotBlessAModelThatBroke() throws IOException {
    rerecord();
    String before = Files.readString(record);
    edit("M.cfg", "Small", "Tiny");
    edit("m.als", "A = A", "no A");

    rerecord();

    assertThat(record).hasContent(before);
  }

  @Test
  void recordingKeepsTheAuthorsOwnKeysAndRefusesPartialResults() throws IOException {
    edit("models.json", "\"version\": 1,", "\"version\": 1, \"team\": \"A\",");
    edit("models.json", "\"about\"", "\"owner\": \"B\", \"about\"");
    ModelRecord models = ModelRecord.read(record);

    assertThat(models.record(results())).hasSize(4).allMatch(Result::asExpected);
    assertThatThrownBy(() -> models.record(CHECKER.check(models.get("alloy").withCommands("same"))))
        .hasMessageContaining("only some of its commands");

    assertThat(Files.readString(record)).contains("\"team\": \"A\"", "\"owner\": \"B\"", "some_");
    assertThat(results()).allMatch(Result::asExpected);
  }

  @Test
  void checkingCapturesTheGraphInTheSameRun() {
    rerecord();
    Model model = ModelRecord.read(record).get("good");
    CHECKER.check(model);

    Checker withoutTlc = CHECKER.withProcess(new TlcProcess(List.of("no-such-java"), 1, 0));

    assertThat(withoutTlc.graph(model).transitions()).isEqualTo(4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "{",
        "{\"version\": 1, \"models\": []}",
        "{\"version\": 1, \"models\": [{\"name\": \"a\"}]}",
        "{\"version\": 2, \"models\": [{\"name\": \"a\", \"file\": \"m.als\"}]}"
      })
  void anEmptyOrMalformedRecordIsBadInput(String text) {
    specs.write("models.json", text);

    assertThatThrownBy(this::results)
        .isInstanceOfSatisfying(CheckerException.class, e -> assertThat(e.badInput()).isTrue());
  }

  @Test
  void resourcesAreFoundInAFolderAndInAJar() throws IOException {
    Path jar = specs.folder().resolve("with space.jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      zip.putNextEntry(new ZipEntry("top/models.json"));
      zip.putNextEntry(new ZipEntry("top/sub/A.tla"));
      zip.write('A');
    }

    assertThat(ResourceFolder.containing(record.toUri().toURL())).isEqualTo(specs.folder());
    assertThat(
            ResourceFolder.containing(new URL("jar:" + jar.toUri() + "!/top/models.json"))
                .resolve("sub/A.tla"))
        .hasContent("A");
    assertThat(BundledModels.load().folder().resolve("models.json")).exists();
  }

  private List<Result> results() {
    return ModelRecord.read(record).all().stream()
        .flatMap(model -> CHECKER.check(model).stream())
        .toList();
  }

  private void rerecord() {
    ModelRecord.read(record).record(results());
  }

  private void edit(String file, String from, String to) {
    specs.write(file, SourceFiles.read(specs.folder().resolve(file)).replace(from, to));
  }
}
