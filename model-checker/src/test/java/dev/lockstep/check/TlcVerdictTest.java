package dev.lockstep.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TlcVerdictTest {
  private final Specs specs;

  TlcVerdictTest(@TempDir Path folder) {
    specs = new Specs(folder);
  }

  @Test
  void aModelThatHoldsReportsWhatWasChecked() {
    Result result =
        specs.check(
            Specs.COUNTER + "Moves == [][x' # x]_x",
            "SPECIFICATION Spec INVARIANT Small PROPERTY Moves");

    assertThat(result.verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(result.asExpected()).isTrue();
    assertThat(List.of(result.distinctStates(), result.generatedStates())).containsExactly(4L, 5L);
    assertThat(result.warnings()).isEmpty();
    assertThat(result.invariants()).containsExactly("Small");
    assertThat(result.properties()).containsExactly("Moves");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      P == x > 0                        | INVARIANT P | INVARIANT_VIOLATED       | [0]
      P == []Tiny                       | PROPERTY P  | INVARIANT_VIOLATED       | [0, 1, 2]
      P == x = 1                        | PROPERTY P  | ACTION_PROPERTY_VIOLATED | [0]
      P == []Small /\\ [][x' > x]_x     | PROPERTY P  | ACTION_PROPERTY_VIOLATED | [0, 1, 2, 3, 0]
      """)
  void aViolationHasItsPropertyAndItsWholeTrace(
      String property, String config, Verdict verdict, String trace) {
    Result result = specs.check(Specs.COUNTER + property, "SPECIFICATION Spec " + config);

    assertThat(result.verdict()).isEqualTo(verdict);
    assertThat(result.asExpected()).isFalse();
    assertThat(result.violatedProperty()).hasValue("P");
    assertThat(Specs.column(result, "x")).hasToString(trace);
    assertThat(result.loopIndex()).isEmpty();
  }

  @Test
  void aLivenessViolationIsALasso() {
    Result result =
        specs.check(
            """
        VARIABLE x
        Next == x' = IF x = 2 THEN 1 ELSE x + 1
        Spec == x = 0 /\\ [][Next]_x /\\ WF_x(Next)
        Returns == []<>(x = 0)
        """,
            "SPECIFICATION Spec PROPERTY Returns");

    assertThat(result.verdict()).isEqualTo(Verdict.LIVENESS_VIOLATED);
    assertThat(result.violatedProperty()).hasValue("Returns");
    assertThat(Specs.column(result, "x")).containsExactly("0", "1", "2");
    assertThat(result.loopIndex()).hasValue(1);
  }

  @Test
  void stutteringLoopsOnTheLastState() {
    Result result =
        specs.check(Specs.COUNTER + "Never == <>(x = 9)", "SPECIFICATION Spec PROPERTY Never");

    assertThat(result.verdict()).isEqualTo(Verdict.LIVENESS_VIOLATED);
    assertThat(result.loopIndex()).hasValue(result.trace().size() - 1);
  }

  @Test
  void aDeadlockTraceCarriesEveryKindOfValue() {
    Result result =
        specs.check(
            """
        CONSTANT m
        VARIABLE v
        Init == v = <<>>
        Next == v = <<>> /\\ v' = <<"q\\"\\\\", m, 2..3, SUBSET {TRUE}, [i \\in 1..2 |-> -i],
                                   [s \\in {"k"} |-> 0], [i \\in 0..1 |-> m], [i \\in {} |-> 0]>>
        """,
            "INIT Init NEXT Next CONSTANT m = m");

    assertThat(result.verdict()).isEqualTo(Verdict.DEADLOCK);
    assertThat(Specs.column(result, "v"))
        .containsExactly(
            "<<>>",
            "<<\"q\\\"\\\\\", m, {2, 3}, {{}, {TRUE}}, <<-1, -2>>, [k |-> 0], (0 :> m @@ 1 :> m), <<>>>>");
  }

  @Test
  void aFalseAssumptionIsLocated() {
    Result result = specs.check("ASSUME 1 > 2\n" + Specs.COUNTER, "SPECIFICATION Spec");

    assertThat(result.verdict()).isEqualTo(Verdict.ASSUMPTION_VIOLATED);
    assertThat(result.message().orElseThrow()).startsWith(specs.folder().resolve("M.tla") + ":3:8");
  }

  @ParameterizedTest
  @CsvSource({
    "VARIABLE x  None == x \\in {}  Up == x' = 1  No == x # x, INIT None NEXT Up INVARIANT No",
    "One == 1, ''"
  })
  void exploringNothingIsVacuous(String body, String config) {
    Result result = specs.check(body, config);

    assertThat(result.verdict()).isEqualTo(Verdict.VACUOUS);
    assertThat(result.asExpected()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      P == x + + )              | INVARIANT P      | M.tla:9:12: syntax error
      P == y                    | INVARIANT P      | M.tla:9:6: Unknown operator
      P == <<1>>[x] = 1         | INVARIANT P      | M.tla:9:6
      P == Assert(x < 2, "big") | INVARIANT P      | M.tla:9:6: The first argument of Assert
      INSTANCE Json             | INVARIANT Small  | the module Json
      P == TRUE                 | INVARIANT Absent | M.cfg:1:30: The invariant Absent
      P == TRUE                 | CONSTANT N =     | M.cfg:
      """)
  void faultyFilesAreErrorsInTheInput(String definition, String config, String message) {
    Result result = specs.check(Specs.COUNTER + definition, "SPECIFICATION Spec " + config);

    assertThat(result.message().orElseThrow()).contains(message).doesNotContain("Exception");
    assertThat(result.verdict()).isEqualTo(Verdict.ERROR);
    assertThat(result.badInput()).isTrue();
  }

  @Test
  void anErrorInASiblingNamesThatFile() {
    Path sibling = specs.module("Lib", "Broken == (1 +");

    assertThat(specs.check("INSTANCE Lib", "").message().orElseThrow())
        .startsWith(sibling + ":4:1: syntax error");
  }

  @Test
  void encodingsAndLineEndsMakeNoDifference() throws IOException {
    Path library = specs.module("Lib", "\\* caf\u00e9\n" + Specs.COUNTER);
    Files.writeString(
        library, Files.readString(library).replace("\n", "\r\n"), StandardCharsets.UTF_16);
    Path module = specs.write("M.tla", "\uFEFF---- MODULE M ----\nEXTENDS Lib\n====");
    Path config = specs.write("M.cfg", "\uFEFFSPECIFICATION Spec\r\nINVARIANT Tiny");

    Result result = Specs.only(Checker.create().withoutCache().check(Model.tla(module, config)));

    assertThat(Specs.column(result, "x")).containsExactly("0", "1", "2");
  }
}
