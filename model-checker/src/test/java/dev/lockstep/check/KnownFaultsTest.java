package dev.lockstep.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models on which the bundled TLC, left to itself, gives a wrong verdict. */
@Tag("thorough")
class KnownFaultsTest {
  private static final Path MODELS = Path.of("src/test/resources/known-faults");

  private static Result check(Checker checker, String name) {
    return Specs.only(checker.check(Model.tla(MODELS.resolve(name + ".tla"))));
  }

  @ParameterizedTest
  @CsvSource({
    "StaleArgNext, invariant-violated",
    "StaleArgInit, invariant-violated",
    "StaleInitLambda, invariant-violated",
    "StaleUnchanged, invariant-violated",
    "StalePrimed, holds",
    "Cost, holds",
    "ArgEnabled, invariant-violated",
    "NestedEnabled, invariant-violated",
    "ArgFair, liveness-violated",
    "Plant, invariant-violated",
    "LambdaEnabled, invariant-violated",
    "Slots, invariant-violated",
    "LazyExceptSeq, invariant-violated",
    "LazyExceptEq, invariant-violated",
    "SharedExcept, invariant-violated",
    "IntervalExcept, invariant-violated",
    "PrintShuffle, invariant-violated",
    "Steps, invariant-violated",
    "Depth, holds",
    "Courier, liveness-violated",
    "Detour, liveness-violated",
    "Roster, holds",
    "Mixed, holds",
    "Tank, invariant-violated",
    "TankOp, invariant-violated",
    "TankLet, invariant-violated",
    "Vat, holds",
    "Cup, invariant-violated",
    "Rim, invariant-violated"
  })
  void theVerdictIsRight(String model, String verdict) {
    Result result = check(Specs.checker(), model);

    assertThat(result.verdict()).as(result.toString()).hasToString(verdict);
  }

  @Test
  void livenessIsRightWithSeveralWorkers() {
    assertThat(check(Specs.checker().withWorkers(2), "Fuse").verdict())
        .isEqualTo(Verdict.LIVENESS_VIOLATED);
  }

  @ParameterizedTest
  @CsvSource({
    "Ring, strong fairness",
    "Choir, 2^31 cases",
    "Brake, Brake.tla:5:13: the bundled TLC would ignore this conjunct",
    "Truck, Brake.tla:5:13: the bundled TLC would ignore this conjunct",
    "Fence, would ignore this conjunct",
    "Oven, would ignore this conjunct",
    "Label, leave Small unchecked",
    "RandomOverride, anew at each use"
  })
  void thereIsNoVerdictAndTheCauseIsNamed(String model, String cause) {
    Result result = check(Specs.checker(), model);

    assertThat(result.verdict()).isEqualTo(Verdict.ERROR);
    assertThat(result.badInput()).isFalse();
    assertThat(result.message().orElseThrow()).contains(cause, "--tla2tools");
  }

  @ParameterizedTest
  @CsvSource({
    "ExtendsClash, 'Fee'' conflicts'",
    "ImplicitArity, Scale has arity 1",
    "StringSeq, StringSeq.tla:6:8"
  })
  void aModelThatMeansNothingIsAnError(String model, String cause) {
    Result result = check(Specs.checker(), model);

    assertThat(result.badInput()).isTrue();
    assertThat(result.message().orElseThrow()).contains(cause);
  }

  @Test
  void theLevelOfAnotherStateIsRefusedAndThatOfThisOneIsNot(@TempDir Path folder) {
    Specs specs = new Specs(folder);
    String body =
        "VARIABLE x\nInit == x = 0\nDepth == TLCGet(\"level\")\nNext == x < 3 /\\ x' = %s";
    String config = "INIT Init NEXT Next CHECK_DEADLOCK FALSE";

    assertThat(specs.check(body.formatted("Depth'"), config).toString())
        .contains("under a prime", "--tla2tools");
    assertThat(specs.check(body.formatted("Depth"), config).distinctStates()).isEqualTo(4);
  }

  /**
   * This also shows that the faults are real: the same jar, without its patches, passes each model.
   */
  @ParameterizedTest
  @ValueSource(strings = {"Slots", "StaleArgNext", "Courier", "Brake"})
  void anOldTlcOfTheUsersOwnGivesNoFalsePassEither(String model) {
    Result result = check(Specs.checker().withTla2tools(Specs.OWN_TLC), model);

    assertThat(result.verdict()).isEqualTo(Verdict.ERROR);
    assertThat(result.message().orElseThrow())
        .contains("found no violation, but a TLC of that age has known faults");
  }
}
