package dev.lockstep.conformance.tools.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.BundledModels;
import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.Bundled;
import dev.lockstep.conformance.internal.adapter.Form;
import dev.lockstep.conformance.internal.adapter.ModelInstance;
import dev.lockstep.conformance.internal.automaton.Belief;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.online.Answer;
import dev.lockstep.conformance.internal.online.Exchange;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class RuleCountsTest {
  private static final String MODEL = "nvme/protection-features";

  @Test
  void aTransitionCountsOnceAndOnlyForItsRules() {
    StateGraph graph = Bundled.graph(MODEL);
    MealyMachine machine = new MealyMachine(graph, UnaryOperator.identity());
    int request = machine.numberOf(Value.record(Map.of("op", Value.of("power-cycle"))));
    BitSet labels = new BitSet();
    machine.labelsOf(request).forEach(labels::set);
    Belief start = machine.initial();
    Exchange cycle =
        new Exchange(
            start,
            request,
            Form.PLAIN,
            new Answer(machine.responses(start, request).first(), labels),
            start);
    RuleCounts counts = new RuleCounts();

    counts.add(
        new VectorGenerator.Runs(
            ModelInstance.of(BundledModels.load().get(MODEL), Map.of()),
            machine,
            List.of(List.of(cycle, cycle), List.of(cycle))));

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
