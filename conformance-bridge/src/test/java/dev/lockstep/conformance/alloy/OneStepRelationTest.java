package dev.lockstep.conformance.alloy;

import static dev.lockstep.conformance.alloy.Terms.term;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.Bundled;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Alloy and TLA+ specifications allow the same steps between protection states. */
@Tag("thorough")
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

  @ParameterizedTest
  @CsvSource({"Features, 4979", "Shared, 9940", "MultiDomain, 3728", "Rpmb, 2035", "Both, 7575"})
  void alloyAndTlcAgree(String profile, int size) {
    Relation<Protection> alloy = alloy(AlloyFile.text("nvme/protection"), profile);
    Relation<Protection> tlc = tlc(profile);

    assertThat(alloy.someMissingFrom(tlc)).as("steps that only Alloy allows").isEmpty();
    assertThat(tlc.someMissingFrom(alloy)).as("steps that only TLC allows").isEmpty();
    assertThat(alloy.transitions().size()).isEqualTo(size);
  }

  @Test
  void aWrongResetShowsAsADifference() {
    String text =
        new Variant("nvme/protection", "reset", "Partition -> Locked", "Device.lock").text();

    assertThat(alloy(text, "Rpmb").someMissingFrom(tlc("Rpmb")))
        .extracting(transition -> transition.exchange().request().field("op").asString())
        .containsOnly("controller-reset", "subsystem-reset");
  }

  private static Relation<Protection> alloy(String model, String profile) {
    return Relation.ofAlloy(
        model + STEPS.formatted(profile),
        OneStepRelationTest::alloyState,
        ProtectionSteps::withoutData);
  }

  private static Relation<Protection> tlc(String profile) {
    return Relation.ofTlc(
        Bundled.graph("nvme/protection-" + term(profile).asString()),
        OneStepRelationTest::tlcState,
        OneStepRelationTest::shared);
  }

  private static Protection alloyState(AlloyState state) {
    return new Protection(
        term(state.atom("Device.lock", "BP0")),
        term(state.atom("Device.lock", "BP1")),
        Value.of(state.some("UnderRpmb")));
  }

  private static Protection tlcState(Map<String, Value> state) {
    Value lock = state.get("lock");
    return new Protection(lock.apply(term("BP0")), lock.apply(term("BP1")), state.get("rpmb"));
  }

  /** Leaves out what Alloy lacks: contents, and reading the RPMB configuration block. */
  private static Optional<Exchange> shared(Exchange step) {
    if (step.request().field("op").asString().equals("read-config")) {
      return Optional.empty();
    }
    return Optional.of(
        new Exchange(without(step.request(), "image"), without(step.response(), "data")));
  }

  private static Value without(Value record, String field) {
    Map<String, Value> fields = new HashMap<>(((Value.Rec) record).fields());
    fields.remove(field);
    return Value.record(fields);
  }
}
