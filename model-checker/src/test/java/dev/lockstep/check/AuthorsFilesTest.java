package dev.lockstep.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.internal.tla.TlaSources;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AuthorsFilesTest {
  private final Specs specs;
  private final Checker checker = Specs.checker();

  AuthorsFilesTest(@TempDir Path folder) {
    specs = new Specs(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "INIT Init POSTCONDITION Tiny | 1:11: the bundled TLC predates POSTCONDITION",
        "INIT Init ALIAS INVARIANT P  | 1:11: ALIAS must be followed",
        "INIT Init ; INVARIANT P      | 1:11: a stray character",
        "INIT Init (* INVARIANT P     | 1:11: a stray character",
        "INIT Init \u00a0INVARIANT P  | 1:11: this TLC cannot read the Unicode character U+00A0"
      })
  void aConfigurationThatTlcWouldMisreadIsRefused(String config, String message) {
    Result result = specs.check(Specs.COUNTER, config);

    assertThat(result.badInput()).isTrue();
    assertThat(result.message().orElseThrow()).contains("M.cfg:" + message, config);
  }

  @ParameterizedTest
  @CsvSource({"'', INVARIANT Small", "ALIAS == TRUE, INVARIANT Small ALIAS Tiny"})
  void anAliasIsIgnoredUnlessItIsTheAuthorsOwnName(String definition, String kept) {
    TlaSources sources =
        Specs.sources(specs.tla(Specs.COUNTER + definition, "INVARIANT Small ALIAS Tiny"))
            .forBundledTlc();

    assertThat(sources.files().get("model.cfg").strip()).isEqualTo(kept);
  }

  @Test
  void anEvaluationErrorQuotesTheInnermostExpression() {
    Result result =
        specs.check(
            Specs.COUNTER + "Pick(i) ==\t<<1, 2>>[i + 1]\nP == Pick(x) > 0",
            "SPECIFICATION Spec INVARIANT P");

    assertThat(result.message().orElseThrow())
        .startsWith(specs.folder().resolve("M.tla") + ":9:12: Attempted to apply tuple")
        .endsWith("\n    Pick(i) ==\t<<1, 2>>[i + 1]\n              \t^");
    assertThat(Specs.column(result, "x")).containsExactly("0", "1", "2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "P == 1 \u2208 \u2205 | 3:10: syntax error: this TLC cannot read the Unicode character U+2205",
        "INSTANCE SequencesExt               | 3:10: the module SequencesExt is one of the Community Modules",
        "(* --fair algorithm A { { x := } } *) | 3:29: this PlusCal algorithm cannot be translated",
        "CONSTANT K                          | 3:10: K has no value"
      })
  void whatThisTlcCannotDoIsNamed(String body, String message) {
    Result result = specs.check(body, "SPECIFICATION Spec");

    assertThat(result.badInput()).isTrue();
    assertThat(result.message().orElseThrow()).contains("M.tla:" + message, "\n    " + body + "\n");
  }

  @Test
  void aSiblingComesBeforeALibraryAndAnyPathOrCodePageWillDo() throws IOException {
    Path library = specs.folder().resolve("my library");
    new Specs(library).module("Limit", "Max == 9");
    Path counter =
        new Specs(library).module("Counter", "\\* \u201ccaf\u00e9\u201d\n" + Specs.COUNTER);
    Files.writeString(counter, Files.readString(counter), Charset.forName("windows-1252"));
    specs.module("Limit", "Max == 1");
    Model model =
        specs.tla(
            "VARIABLE x\nINSTANCE Counter\nINSTANCE Limit\nP == x <= Max",
            "SPECIFICATION Spec INVARIANT P");

    assertThat(Specs.column(Specs.only(checker.check(model.withLibrary(library))), "x"))
        .containsExactly("0", "1", "2");
    assertThat(Specs.only(checker.check(model.withLibrary(library.resolve("absent")))).toString())
        .contains("no such folder");
  }

  @Test
  void alloyOpensLibrariesAndLocatesTheirFaults() {
    Path library = specs.folder().resolve("library");
    specs.write(
        "library/shapes/round.als",
        "\uFEFFmodule shapes/round\nopen shapes/base\nsig Round extends Shape {}");
    Path base = specs.write("library/shapes/base.als", "module shapes/base\nlone sig Shape {}");
    Model model = specs.alloy("open shapes/round\ncheck { lone Round }");

    assertThat(Specs.only(checker.check(model)).message().orElseThrow())
        .startsWith(model.file() + ":1:6: the module shapes/round");
    checker.assertPasses(model.withLibrary(library));

    specs.write("library/shapes/base.als", "module shapes/base\nsig Shape {}");
    assertThat(Specs.only(checker.check(model.withLibrary(library))).verdict())
        .isEqualTo(Verdict.COUNTEREXAMPLE);

    specs.write("library/shapes/base.als", "module shapes/base\nsig Shape { f: Absent }");
    assertThat(Specs.only(checker.check(model.withLibrary(library))).message().orElseThrow())
        .startsWith(base + ":2:16: ")
        .contains("\n    sig Shape { f: Absent }\n");
  }

  @Test
  void aModuleMayFollowTheRootInItsFile() {
    Result result =
        specs.check(
            "INSTANCE Later\nASSUME Two = 1\n====\n---- MODULE Later ----\nTwo == CHOOSE n \\in {} : TRUE",
            "");

    assertThat(result.message().orElseThrow()).contains(specs.folder().resolve("M.tla") + ":7:8");
  }

  @Test
  void anExtensionMayBeInCapitals() {
    Path module = specs.write("G.TLA", "");
    Path config = specs.write("G.CFG", "");

    assertThat(Model.tla(module).config().orElseThrow()).exists();
    assertThat(Model.configuredBy(config).file()).exists();
  }

  @Test
  void aFolderPairsConfigurationsWithModulesAndHonoursRecordsBelowIt() throws IOException {
    Path module = specs.tla(Specs.COUNTER, "").file();
    specs.write("Wide.cfg", "\\* A model of M.tla");
    specs.write("M.als", "run {}");
    specs.write("sub/a.als", "run {}");
    specs.write("sub/unlisted.als", "run {}");
    specs.write(
        "sub/models.json",
        "{\"version\": 1, \"models\": [{\"name\": \"listed\", \"file\": \"a.als\"}]}");
    Files.createSymbolicLink(specs.folder().resolve("sub/up"), specs.folder());

    List<Model> models = Model.allIn(specs.folder());

    assertThat(models)
        .map(Model::name)
        .containsExactly("M.als", "M", "Wide", "sub/listed", "sub/unlisted");
    assertThat(models.get(2).file()).isEqualTo(module);
    assertThat(Specs.only(checker.check(models.get(4))).message().orElseThrow())
        .contains("No result is on record");
  }

  @Test
  void arithmeticWithoutItsModuleGetsAdvice(@TempDir Path other) throws IOException {
    Path module =
        Files.writeString(
            other.resolve("W.tla"),
            "---- MODULE W ----\nVARIABLE n\nInit == n = 0\nNext == n' = n + 1\n====\n");
    Path config = Files.writeString(other.resolve("W.cfg"), "INIT Init NEXT Next");

    assertThat(
            Checker.create()
                .withoutCache()
                .check(Model.tla(module, config))
                .get(0)
                .message()
                .orElseThrow())
        .contains("EXTENDS Naturals");
  }
}
