package dev.lockstep.conformance.alloy;

import static dev.lockstep.conformance.alloy.Terms.term;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.Bundled;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Alloy and TLA+ specifications allow the same steps between protection states. */
class OneStepRelationTest {
  // The second state's label belongs to no step, so it is fixed to keep instances from repeating.
  private static final String STEPS =
      """
      run Steps {
        Device.profile = %s and anyStep
        after always (Request.kind = PowerCycle and wellFormed and answer[none] and no Rewritten)
      } for exactly 2 steps
      """;

  private record Protection(Value bp0, Value bp1, Value rpmb) {}

  private record Transition(Protection from, Exchange exchange, Protection to) {}

  @ParameterizedTest
  @CsvSource({"Features, 4979", "Shared, 9940", "MultiDomain, 3728", "Rpmb, 2035", "Both, 7575"})
  void alloyAndTlcAgree(String profile, int size) {
    Set<Transition> alloy = alloy(AlloyFile.text("protection"), profile);
    Set<Transition> tlc = tlc(profile);

    assertThat(someMissing(alloy, tlc)).as("steps that only Alloy allows").isEmpty();
    assertThat(someMissing(tlc, alloy)).as("steps that only TLC allows").isEmpty();
    assertThat(alloy.size()).isEqualTo(size);
  }

  @Test
  void aWrongResetShowsAsADifference() {
    String text = new Variant("protection", "reset", "Partition -> Locked", "Device.lock").text();

    assertThat(someMissing(alloy(text, "Rpmb"), tlc("Rpmb")))
        .extracting(transition -> transition.exchange().request().field("op").asString())
        .containsOnly("controller-reset", "subsystem-reset");
  }

  private static Set<Transition> alloy(String model, String profile) {
    Set<Transition> transitions = new HashSet<>();
    Instances.forEach(
        new AlloyFile(model + STEPS.formatted(profile)).solve("Steps"),
        states ->
            transitions.add(
                new Transition(
                    protection(states.get(0)),
                    ProtectionSteps.withoutData(states.get(0)),
                    protection(states.get(1)))));
    return transitions;
  }

  private static Protection protection(AlloyState state) {
    return new Protection(
        term(state.atom("Device.lock", "BP0")),
        term(state.atom("Device.lock", "BP1")),
        Value.of(state.some("UnderRpmb")));
  }

  /** Leaves out what Alloy lacks: contents, and reading the RPMB configuration block. */
  private static Set<Transition> tlc(String profile) {
    StateGraph graph = Bundled.graph("nvme/protection-" + term(profile).asString());
    List<Protection> states = new ArrayList<>();
    for (int state = 0; state < graph.states(); state++) {
      Value lock = graph.state(state).get("lock");
      Value rpmb = graph.state(state).get("rpmb");
      states.add(new Protection(lock.apply(term("BP0")), lock.apply(term("BP1")), rpmb));
    }
    List<Exchange> labels = new ArrayList<>();
    for (int label = 0; label < graph.labels(); label++) {
      Exchange step = Exchange.of(graph.label(label));
      labels.add(new Exchange(without(step.request(), "image"), without(step.response(), "data")));
    }
    Set<Transition> transitions = new HashSet<>();
    for (int state = 0; state < graph.states(); state++) {
      for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
        Exchange exchange = labels.get(graph.labelOf(edge));
        if (!exchange.request().field("op").asString().equals("read-config")) {
          transitions.add(
              new Transition(states.get(state), exchange, states.get(graph.target(edge))));
        }
      }
    }
    return transitions;
  }

  private static Value without(Value record, String field) {
    Map<String, Value> fields = new HashMap<>(((Value.Rec) record).fields());
    fields.remove(field);
    return Value.record(fields);
  }

  private static List<Transition> someMissing(Set<Transition> these, Set<Transition> from) {
    return these.stream().filter(transition -> !from.contains(transition)).limit(10).toList();
  }
}
