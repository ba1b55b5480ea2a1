package dev.lockstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.Checker;
import dev.lockstep.conformance.internal.catalogue.Catalogue;
import dev.lockstep.conformance.tools.Library;
import dev.lockstep.conformance.tools.explain.Examples;
import dev.lockstep.conformance.tools.explain.Formulas;
import dev.lockstep.conformance.tools.results.Rule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code explain}. */
class ExplainCommandTest {

  @Test
  void anIdGetsItsWordingSourceExampleAndFormulas() {
    Invocation run = Invocation.of("explain", "wp8");

    assertThat(run.code()).isZero();
    assertThat(run.out())
        .startsWith("WP-8  " + Catalogue.bundled().get("WP-8").text())
        .containsSubsequence(
            "Source: NVMe Base 8.1.3.3.1",
            "1  Set Features",
            "> 2  Controller reset",
            "3  Get Features",
            "TLA+",
            "WP8_StatesSurviveReset ==",
            "Alloy",
            "assert WP8_");
  }

  @Test
  void theControlPageHasAnExampleOfARefusedWrite() {
    Invocation run = Invocation.of("explain", "TP-23");

    assertThat(run.code()).isZero();
    assertThat(run.out())
        .containsSubsequence("0Ah", "> 3  WRITE", "7/27/0", "TP23_ControlSwpStopsWriting ==");
  }

  @Test
  void everyEntryHasAnExampleAndFormulasThatStandWhereItSays() {
    Examples examples = Library.bundled().examples(Checker.create());
    Formulas formulas = Library.bundled().formulas();

    assertThat(Catalogue.bundled().all())
        .allSatisfy(
            rule -> {
              assertThat(examples.of(rule)).isNotEmpty().noneMatch(one -> one.steps().isEmpty());
              assertThat(formulas.of(rule))
                  .isNotEmpty()
                  .allSatisfy(
                      formula -> {
                        List<String> lines =
                            Files.readAllLines(Path.of("..", "specs", formula.file()));
                        assertThat(
                                String.join("\n", lines.subList(formula.line() - 1, lines.size())))
                            .startsWith(formula.text());
                      });
            });
  }

  @ParameterizedTest
  @CsvSource({
    "0x411e, 1/1E  Boot Partition Write Prohibited, UP-4, WP-7",
    "16654, 1/0E  Feature Not Changeable, WP-7, UP-4",
    "7/27/04, protected by PerstWP, TP-2, TP-10",
    "7/3b/0, 7/3B/00, TP-8, TP-2",
    "rpmb 08, RPMB result 08, RP-3, RP-2"
  })
  void aStatusGetsItsMeaningAndTheRulesThatProduceIt(
      String status, String meaning, String rule, String other) {
    Invocation run = Invocation.of("explain", status);

    assertThat(run.code()).isZero();
    assertThat(run.out())
        .containsSubsequence(meaning, "Produced by:", "  " + rule + " ")
        .doesNotContain("  " + other + " ");
  }

  @Test
  void nothingGetsTheList() throws IOException {
    List<String> ids = Catalogue.bundled().all().stream().map(Rule::id).toList();

    assertThat(Invocation.of("explain").out().lines())
        .map(line -> line.split(" ", -1)[0])
        .isEqualTo(ids);
    assertThat(Invocation.of("explain", "--format", "json").json().findValuesAsText("id"))
        .isEqualTo(ids);
  }

  @ParameterizedTest
  @CsvSource({
    "PW-8, the nearest id is WP-8",
    "unlock banana, no entry has all these words",
    "0x12345, write a status as"
  })
  void anUnknownWordGetsAdvice(String word, String advice) {
    Invocation run = Invocation.of("explain", word);

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(advice);
  }
}
