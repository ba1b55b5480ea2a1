package dev.lockstep.conformance.internal.suites;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.Bundled;
import dev.lockstep.conformance.internal.engine.Move;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class RuleCountsTest {
  private static final String MODEL = "nvme/protection-features";

  @Test
  void aTransitionCountsOnceAndOnlyForItsRules() {
    StateGraph graph = Bundled.graph(MODEL);
    Chart chart = new Chart(graph, UnaryOperator.identity());
    Value request = Value.record(Map.of("op", Value.of("power-cycle")));
    Move move = new Move(request, chart.responses(chart.edges(chart.initial(), request)).first());
    RuleCounts counts = new RuleCounts();

    counts.add(
        new Guide.Runs(MODEL, chart, List.of(List.of(move, move), List.of(move))),
        Exported.guide(Exported.reference("features")).subject());

    assertThat(counts.total()).isEqualTo(new RuleCounts.Count(graph.transitions(), 1));
    assertThat(counts.of("WP-7").replayed()).isZero();
    assertThat(counts.of("WP-7").transitions()).isPositive();
    assertThat(counts.of("RP-1")).isEqualTo(new RuleCounts.Count(0, 0));
  }

  @Test
  void aSuiteReplaysSomeOfTheTransitionsOfARule() {
    RuleCounts.Count count = Exported.of("features").journey().counts().of("WP-8");

    assertThat(count.replayed()).isPositive().isLessThanOrEqualTo(count.transitions());
  }
}
