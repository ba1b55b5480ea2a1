package dev.lockstep.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WarningsTest {
  private final Specs specs;
  private final Checker checker = Specs.checker();

  WarningsTest(@TempDir Path folder) {
    specs = new Specs(folder);
  }

  @Test
  void anActionNeverTakenIsAWarningThatStrictnessMakesAFailure() {
    Model model =
        specs.tla(
            """
        VARIABLE x
        Set(n) == n < 2 /\\ x' = n
        Dead == x = 9 /\\ x' = 0
        Nobody(p) == x' = p
        Next == \\/ \\E n \\in 0..2 : Set(n)
                \\/ Dead
                \\/ \\E p \\in {} : Nobody(p)
                \\/ x = 8 /\\ x' = 0
                \\/ \\E y \\in {x} : x' = y
        Init == x = 0
        """,
            "INIT Init NEXT Next");

    Result result = Specs.only(checker.check(model));

    assertThat(result.asExpected()).isTrue();
    assertThat(result.warnings())
        .containsExactly(
            "The configuration has no INVARIANT or PROPERTY, so there is nothing to check but deadlock.",
            model.file() + ":5:1: the action Dead is never taken.",
            model.file() + ":6:1: the action Nobody is never taken.",
            model.file() + ":10:12: this action is never taken.");
    assertThatThrownBy(() -> checker.strict().assertPasses(model))
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("M: holds", "strict", "Dead is never taken");
  }

  @Test
  void livenessUnderAConstraintOrSymmetryAndAnIdleExceptAreWarnings() {
    Result result =
        specs.check(
            """
        CONSTANT P
        VARIABLE r
        Spec == r = [a |-> 0] /\\ [][r' = [r EXCEPT !.b = 1]]_r
        Bound == r.a < 2
        Swaps == Permutations(P)
        Live == []<>(r.a = 0)
        """,
            "SPECIFICATION Spec CONSTANT P = {p, q} CONSTRAINT Bound SYMMETRY Swaps PROPERTY Live");

    assertThat(result.verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(result.warnings())
        .satisfiesExactly(
            warning -> assertThat(warning).contains("under a constraint"),
            warning -> assertThat(warning).contains("under SYMMETRY"),
            warning -> assertThat(warning).contains("M.tla:5:", "EXCEPT"));
  }

  @Test
  void alloysOwnWarningsArePassedOn() {
    Model model = specs.alloy("sig A, B {}\ncheck { no A & B }");

    assertThat(Specs.only(checker.check(model)).warnings())
        .singleElement()
        .asString()
        .startsWith(model.file() + ":2:14: ");
    assertThat(Specs.only(checker.strict().check(model)).asExpected()).isFalse();
  }

  @Test
  void aRecordMayExcuseAnActionButOnlyOneThatIsNeverTaken() {
    specs.tla(
        Specs.COUNTER + "Dead == x = 9 /\\ x' = 0\nNext == Up \\/ Dead",
        "INIT Init NEXT Next INVARIANT Small");
    Path record =
        specs.write(
            "models.json",
            """
        {"version": 1, "models": [{"name": "m", "module": "M.tla", "config": "M.cfg", "neverTaken": ["Dead", "Up"]}]}
        """);

    assertThat(Specs.only(checker.check(ModelRecord.read(record).get("m"))).warnings())
        .containsExactly("The record lists Up under neverTaken, but it is taken or is no action.");
  }

  @Test
  void bundledModelsAreStrictUnlessTheirConstantsAreChanged() {
    specs.tla("CONSTANT N\n" + Specs.COUNTER, "SPECIFICATION Spec CONSTANT N = 1");
    specs.write(
        "models.json",
        """
        {"version": 1, "models": [{"name": "m", "module": "M.tla", "config": "M.cfg", "verdict": "holds",
          "distinctStates": 4, "generatedStates": 5, "invariants": [], "properties": []}]}
        """);
    Model bundled = ModelRecord.bundled(specs.folder()).get("m");

    checker.assertPasses(ModelRecord.read(specs.folder().resolve("models.json")).get("m"));
    assertThat(Specs.only(checker.check(bundled)).asExpected()).isFalse();
    assertThat(Specs.only(checker.check(bundled.withConstant("N", "1"))).asExpected()).isFalse();
    checker.assertPasses(bundled.withConstant("N", "2"));
  }
}
