package dev.lockstep.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.internal.process.Supervisor;
import dev.lockstep.check.internal.tla.TlaSources;
import dev.lockstep.check.internal.tlc.Tlc;
import dev.lockstep.check.internal.tlc.TlcProcess;
import dev.lockstep.check.internal.tlc.TlcReport;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Models that are large in one way or another. */
@Tag("thorough")
class LargeModelTest {
  private static final String DIALS =
      """
      VARIABLES x, last
      View == x
      Init == x = 0 /\\ last = <<>>
      Next == \\E by \\in 1..300 : x' = (x + by) %% 400 /\\ %s
      Small == x < 400
      """;

  private final Specs specs;

  LargeModelTest(@TempDir Path folder) {
    specs = new Specs(folder);
  }

  private TlcReport search(String history) {
    TlaSources sources =
        Specs.sources(
            specs.tla(DIALS.formatted(history), "INIT Init NEXT Next VIEW View INVARIANT Small"));
    return new TlcProcess(Specs.QUICK.java(), 2, 0)
        .run(new Tlc.Task(sources, null, false, null), new Supervisor("M", progress -> {}, null));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"last' = <<by>>", "IF by = 1 THEN UNCHANGED last ELSE last' = Append(last, by)"})
  void aHiddenVariableThatSteersNothingLeavesAllWorkers(String history) {
    TlcReport report = search(history);

    assertThat(report.holds()).isTrue();
    assertThat(report.parallel()).isTrue();
    assertThat(report.finding().remarks().notes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"last # <<by>> /\\ last' = <<by>>", "last' = Append(last, by) /\\ Len(last') < 9"})
  void oneThatSteersIsNamedAsTheReasonForOneWorker(String history) {
    TlcReport report = search(history);

    assertThat(report.parallel()).isFalse();
    assertThat(report.finding().remarks().notes())
        .singleElement()
        .asString()
        .startsWith("One worker did the search, because the search depends on last");
  }

  @Test
  void aTraceMayHoldAFunctionOfAHundredThousandEntries() {
    Result result =
        specs.check(
            "VARIABLE f\nInit == f = [i \\in 0..99999 |-> 0]\nNext == f' = [f EXCEPT ![7] = 1]\nP == f[7] = 0",
            "INIT Init NEXT Next INVARIANT P");

    assertThat(result.trace().get(1).get("f").apply(Value.of(99_999))).isEqualTo(Value.of(0));
    assertThat(result.traceTable()).endsWith("f[7] = 1");
  }

  @Test
  void aQuantifierThatIsTooLargeForAnActionIsAMessageWhoseAdviceWorks() {
    String body = "VARIABLE n\nInit == n = 0\nNext == (\\A i \\in 1..2000000 : i > n)%s /\\ n' = n";

    assertThat(specs.check(body.formatted(""), "INIT Init NEXT Next").message().orElseThrow())
        .startsWith("TLC ran out of stack")
        .contains("= TRUE")
        .hasLineCount(1);
    assertThat(specs.check(body.formatted(" = TRUE"), "INIT Init NEXT Next").verdict())
        .isEqualTo(Verdict.HOLDS);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void whatAModelPrintsIsKept(boolean own) {
    Checker checker = own ? Specs.checker().withTla2tools(Specs.OWN_TLC) : Specs.checker();
    Model model =
        specs.tla(Specs.COUNTER + "P == PrintT(<<\"x\", x>>)", "SPECIFICATION Spec INVARIANT P");

    assertThat(Specs.only(checker.check(model)).printed())
        .containsExactly("<<\"x\", 0>>", "<<\"x\", 1>>", "<<\"x\", 2>>", "<<\"x\", 3>>");
  }
}
