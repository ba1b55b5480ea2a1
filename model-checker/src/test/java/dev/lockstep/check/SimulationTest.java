package dev.lockstep.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulationTest {
  private final Specs specs;
  private final Checker checker = Specs.checker();

  SimulationTest(@TempDir Path folder) {
    specs = new Specs(folder);
  }

  private static final String WALK =
      """
      VARIABLE x
      Step(d) == x' = x + d
      Spec == x = 0 /\\ [][\\E d \\in 1..9 : Step(d)]_x
      """;

  @Test
  void aCleanSimulationIsNoPass() {
    Result result = simulate(7, "P == x >= 0 /\\ <>(x < 0)");

    assertThat(result.inconclusive()).isTrue();
    assertThat(result.verdict()).isEqualTo(Verdict.ERROR);
    assertThat(result.asExpected()).isFalse();
    assertThat(result.message().orElseThrow()).contains("seed 7", "not a proof");
    assertThat(result.warnings()).containsExactly("A simulation does not check liveness: P.");
  }

  @Test
  void theSeedDecidesTheCounterexample() {
    Result first = simulate(1, "P == [](x < 60)");

    assertThat(first.verdict()).isEqualTo(Verdict.INVARIANT_VIOLATED);
    assertThat(first.actions())
        .hasSize(first.trace().size() - 1)
        .allMatch(name -> name.matches("Step\\(\\d\\)"));
    assertThat(first.trace().get(first.trace().size() - 1).get("x").asInt()).isBetween(60, 68);
    assertThat(simulate(1, "P == [](x < 60)").trace()).isEqualTo(first.trace());
    assertThat(simulate(2, "P == [](x < 60)").trace()).isNotEqualTo(first.trace());
  }

  @ParameterizedTest
  @CsvSource({"P == x = 1, action-property-violated", "P == [](<<1>>[x + 1] = 1), M.tla:6:9: "})
  void initialStatesAndErrorsAreNotOverlooked(String property, String outcome) {
    assertThat(simulate(0, property).toString()).contains(outcome);
  }

  private Result simulate(long seed, String property) {
    return Specs.only(
        checker
            .withoutCache()
            .withSimulation(new Simulation(seed, 5, 100))
            .check(specs.tla(WALK + property, "SPECIFICATION Spec PROPERTY P")));
  }
}
