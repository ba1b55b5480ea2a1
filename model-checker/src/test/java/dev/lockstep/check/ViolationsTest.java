package dev.lockstep.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Telling one failing property from another, with the bundled TLC and with a user's own. */
@Tag("thorough")
class ViolationsTest {
  private static final String CLOCK =
      """
      VARIABLE x
      Init == x = 0
      Next == x < 4 /\\ x' = x + 1
      Spec == Init /\\ [][Next]_x /\\ WF_x(Next)
      Three == x < 3
      One == x < 1
      Typed == x \\in Nat
      Slow == x = 0 /\\ [][x' < 2]_x
      Ends == <>[](x = 4)
      Returns == \\A n \\in 1..2 : x = n ~> x = 0
      Moves == []<><<Next>>_x \\/ <>(x = 4)
      """;

  private final Specs specs;

  ViolationsTest(@TempDir Path folder) {
    specs = new Specs(folder);
  }

  private static Checker checker(boolean own) {
    return own ? Specs.checker().withTla2tools(Specs.OWN_TLC) : Specs.checker();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLivenessFailureNamesItsProperty(boolean own) {
    Result result =
        Specs.only(
            checker(own)
                .check(
                    specs.tla(
                        CLOCK,
                        "SPECIFICATION Spec PROPERTIES Ends Moves Returns CHECK_DEADLOCK FALSE")));

    assertThat(result.verdict()).isEqualTo(Verdict.LIVENESS_VIOLATED);
    assertThat(result.violatedProperty()).contains("Returns");
    assertThat(result.properties()).containsExactly("Ends", "Moves", "Returns");
    assertThat(result.loopIndex()).hasValue(4);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachFailingPropertyGetsItsShortestTrace(boolean own) {
    Model model =
        specs.tla(CLOCK, "SPECIFICATION Spec INVARIANTS Three Typed One PROPERTIES Returns Slow");

    assertThat(checker(own).withAllViolations().check(model))
        .map(result -> result + " " + result.trace().size())
        .containsExactly(
            "M: invariant-violated (One) 2",
            "M#2: action-property-violated (Slow) 3",
            "M#3: invariant-violated (Three) 4",
            "M#4: deadlock 5",
            "M#5: liveness-violated (Returns) 5");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aConjunctionNamesThePartThatFails(boolean own) {
    String all = "Rises == [][x' > x]_x\nStays == [][x' < 2]_x\nAll == Rises /\\ Stays";

    Result result =
        Specs.only(checker(own).check(specs.tla(CLOCK + all, "SPECIFICATION Spec PROPERTY All")));

    assertThat(result.violatedProperty()).contains("All");
    assertThat(result.notes()).containsExactly("The part of it that fails is Stays.");
  }

  @Test
  void anErrorOnTheWayLosesNoViolation() {
    Model model =
        specs.tla(CLOCK + "Odd == <<1, 1>>[x + 1] = 1", "SPECIFICATION Spec INVARIANTS One Odd");

    assertThat(Specs.checker().withAllViolations().check(model))
        .map(Result::verdict)
        .containsExactly(Verdict.INVARIANT_VIOLATED, Verdict.ERROR);
  }

  @Test
  void aRecordWithoutTheNameOfItsLivenessPropertyStillHolds() {
    specs.tla(CLOCK, "SPECIFICATION Spec PROPERTIES Ends Returns CHECK_DEADLOCK FALSE");
    Path record =
        specs.write(
            "models.json",
            """
            {"version": 1, "models": [{"name": "M", "module": "M.tla", "config": "M.cfg", "verdict": "liveness-violated",
              "traceLength": 5, "distinctStates": 5, "generatedStates": 5, "invariants": [], "properties": ["Ends", "Returns"]}]}
            """);

    Result result = Specs.only(Specs.checker().check(ModelRecord.read(record).get("M")));

    assertThat(result.asExpected()).as(result.toString()).isTrue();
  }
}
