package dev.lockstep.conformance.alloy;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.Bundled;
import dev.lockstep.conformance.alloy.AlloyScenarios.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("thorough")
class AlloyScenariosTest {
  @Test
  void tlcAcceptsEveryScenario() {
    assertThat(AlloyScenarios.all())
        .isNotEmpty()
        .allSatisfy(
            scenario ->
                assertThat(acceptedSteps(scenario, scenario.responses()))
                    .as("steps of %s that %s accepts", scenario.name(), scenario.model())
                    .isEqualTo(scenario.requests().size()));
  }

  @Test
  void everyScenarioHasSeveralInstances() {
    Map<String, Long> instances =
        AlloyScenarios.all().stream()
            .collect(groupingBy(scenario -> scenario.name().split("#")[0], counting()));

    assertThat(instances)
        .hasSize(21)
        .allSatisfy((name, count) -> assertThat(count).isGreaterThan(1));
  }

  @Test
  void theScenariosCoverTheirModelsAndProfiles() {
    assertThat(AlloyScenarios.all().stream().map(Scenario::model).distinct())
        .containsExactlyInAnyOrder(
            "nvme/protection-features",
            "nvme/protection-shared",
            "nvme/protection-multi-domain",
            "nvme/protection-rpmb",
            "nvme/protection-both",
            "nvme/interrupt-features",
            "nvme/interrupt-rpmb",
            "nvme/interrupt-both",
            "tape/pages-all-bits",
            "tape/volumes-all-bits");
  }

  // The same request gets the borrowed response in another state, so only the history is wrong.
  @ParameterizedTest
  @CsvSource({
    "protection/UnlockWriteAndLock#1, 4, 2", // a write to a locked partition succeeds
    "update/TornCommitAndRetry#1, 8, 4", // a rewritten partition is still torn
    "volumes/PermanentProtectionTravels#1, 8, 4" // a permanently protected volume is written
  })
  void tlcRejectsAResponseBorrowedFromAnEarlierStep(String name, int step, int earlier) {
    Scenario scenario =
        AlloyScenarios.all().stream().filter(s -> s.name().equals(name)).findFirst().orElseThrow();
    List<Value> doctored = new ArrayList<>(scenario.responses());
    doctored.set(step, doctored.get(earlier));

    assertThat(acceptedSteps(scenario, doctored)).isEqualTo(step);
  }

  /** Returns how many steps pass before no path through the graph matches the trace. */
  private static int acceptedSteps(Scenario scenario, List<Value> responses) {
    StateGraph graph = Bundled.graph(scenario.model());
    Set<Integer> states = Arrays.stream(graph.initialStates()).boxed().collect(toSet());
    for (int step = 0; step < responses.size(); step++) {
      Exchange exchange = new Exchange(scenario.requests().get(step), responses.get(step));
      states = successors(graph, states, exchange);
      if (states.isEmpty()) {
        return step;
      }
    }
    return responses.size();
  }

  private static Set<Integer> successors(StateGraph graph, Set<Integer> states, Exchange exchange) {
    Set<Integer> successors = new HashSet<>();
    for (int state : states) {
      for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
        if (Exchange.of(graph.label(graph.labelOf(edge))).equals(exchange)) {
          successors.add(graph.target(edge));
        }
      }
    }
    return successors;
  }
}
