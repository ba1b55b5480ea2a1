package dev.lockstep.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.internal.tla.TlaSources;
import dev.lockstep.check.internal.tla.TlcConfig;
import dev.lockstep.check.internal.tlc.TlcProcess;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConstantsTest {
  private final Specs specs;
  private final Checker checker = Specs.checker();

  ConstantsTest(@TempDir Path folder) {
    specs = new Specs(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      N | 4            | N = 4
      N | {b, {c}, ""} | N = {b, {c}, ""}
      N | {m, n}       | N = {m, n}
      N | -1           | N <- NewValueOfN
      N | {1} \\cup {2} | N <- NewValueOfN
      N | Three        | N <- NewValueOfN
      N | {S}          | N <- NewValueOfN
      N | "a\\"b"       | N <- NewValueOfN
      S | 1            | S = 1
      """)
  void aValueReplacesTheOldEntryAndMovesNoLine(String name, String value, String entry) {
    String text = sources(model().withConstant(name, value)).files().get("model.cfg");

    assertThat(text.lines()).element(3).isEqualTo("INIT Init NEXT Next");
    assertThat(text).endsWith("\nCONSTANT " + entry + "\n");
    assertThat(TlcConfig.wordsOf(text)).containsOnlyOnce(name);
  }

  @Test
  void theValueInTheConfigurationChangesNothing() {
    Model same = model().withConstant("N", "{ {1},{2} }").withConstant("S", "Three");

    assertThat(sources(same).content()).isEqualTo(sources(model()).content());
  }

  @Test
  void eachValueHasItsOwnGraphInTheCache() {
    Model range = model().withConstant("N", "-1..S");
    Checker withoutTlc = checker.withProcess(new TlcProcess(List.of("no-such-java"), 1, 0));

    assertThat(checker.graph(range).states()).isEqualTo(5);
    assertThat(withoutTlc.graph(range).states()).isEqualTo(5);
    assertThat(checker.graph(range.withConstant("N", "{a, b}")).states()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"n, 1, no constant n among", "N, 1 + q, the value N=1 + q: Unknown operator"})
  void aMistakeIsAnErrorInTheInput(String name, String value, String message) {
    Result result = Specs.only(checker.check(model().withConstant(name, value)));

    assertThat(result.badInput()).isTrue();
    assertThat(result.message().orElseThrow()).contains(message);
  }

  private Model model() {
    return specs.tla(
        "CONSTANTS N, S, m\nVARIABLE x\nThree == 3\nInit == x \\in N\nNext == x' = x",
        "CONSTANTS\tN = {{1}, (* one, and *)\n {2}} \\* two\n S <- Three m = m\nINIT Init NEXT Next");
  }

  private static TlaSources sources(Model model) {
    return Specs.sources(model);
  }
}
