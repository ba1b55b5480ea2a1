package dev.lockstep.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.internal.source.SourceFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pcal.Translator;
import pcal.ValidationCallBack;

@Tag("thorough")
class PlusCalTest {
  private static final String ALGORITHM =
      "(* --algorithm A { variables x = 7, unset; { a: x := 8; b: x := %s } } *)\n";
  private static final String CONFIG = "SPECIFICATION Spec INVARIANT Small";

  private final Specs specs;

  PlusCalTest(@TempDir Path folder) {
    specs = new Specs(folder);
  }

  /** Returns a module's body, whose algorithm leaves x small, with its translation. */
  private static String translated() {
    Translator translator =
        new Translator(
            "---- MODULE M ----\n" + ALGORITHM.formatted("9") + "Small == x < 10\n====\n",
            List.of("-nocfg", "M.tla"));
    translator.translate(new ValidationCallBack.Noop());
    return translator.getOutput().replaceAll("---- MODULE M ----|====", "");
  }

  private Result check(String body) {
    return specs.check(body, CONFIG + " CONSTANT defaultInitValue = defaultInitValue");
  }

  @Test
  void anAlgorithmIsTranslatedAndItsFileIsLeftAlone() throws IOException {
    Model model = specs.tla(ALGORITHM.formatted("10") + "Small == x < 10", CONFIG);
    String before = Files.readString(model.file());

    Result result = Specs.only(Specs.checker().check(model));

    assertThat(Specs.column(result, "x")).containsExactly("7", "8", "10");
    assertThat(result.notes()).singleElement().asString().contains("translated in a scratch copy");
    assertThat(model.file()).hasContent(before);
    assertThat(SourceFiles.list(specs.folder())).hasSize(2);
  }

  @Test
  void anErrorPointsIntoTheAuthorsFileOrSaysThatItIsInTheTranslation() {
    assertThat(check(ALGORITHM.formatted("9") + "Small == y < 10").message().orElseThrow())
        .contains("M.tla:4:10: Unknown operator", "\n    Small == y");
    assertThat(check(ALGORITHM.formatted("y") + "Small == x < 10").message().orElseThrow())
        .contains("M.tla:3:4 (in the translation", "x' = y");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aStaleTranslationDoesNotPassAFalseAlgorithm(boolean withChecksums) {
    String stale = translated().replace("x := 9", "x := 11");

    Result result = check(withChecksums ? stale : stale.replaceFirst("\\(chksum.*", ""));

    assertThat(Specs.column(result, "x")).containsExactly("7", "8", "11");
    assertThat(result.warnings())
        .singleElement()
        .asString()
        .contains("changed since it was translated");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aTranslationThatWasEditedIsCheckedAsItStands(boolean withChecksums) {
    String edited = translated().replace("x' = 9", "x' = 12");

    assertThat(
            Specs.column(
                check(withChecksums ? edited : edited.replaceFirst("\\(chksum.*", "")), "x"))
        .endsWith("12");
  }

  @Test
  void anotherTranslatorsChecksumAloneIsNoWarning() {
    Result result =
        check(
            translated()
                .replaceFirst("(?<=pcal\\) = \")\\w+", "0")
                .replace("unset, pc", "pc, unset"));

    assertThat(result.verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void anAlgorithmThatHasBrokenSinceItsTranslationIsAWarning() {
    assertThat(check(translated().replace("x := 9", "x :=")).warnings())
        .singleElement()
        .asString()
        .contains("cannot be translated");
  }

  @Test
  void anAlgorithmBesideAHandWrittenSpecificationIsAComment() {
    Result result = specs.check(ALGORITHM.formatted("10") + Specs.COUNTER + "Next == Up", CONFIG);

    assertThat(result.distinctStates()).isEqualTo(4);
  }
}
