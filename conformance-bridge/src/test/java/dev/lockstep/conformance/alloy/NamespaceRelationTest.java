package dev.lockstep.conformance.alloy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.Bundled;
import dev.lockstep.conformance.internal.handbook.Parts;
import dev.lockstep.conformance.internal.monitor.Records;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Alloy and TLA+ specifications allow the same steps between the states of two namespaces. */
@Tag("thorough")
class NamespaceRelationTest {
  private static final List<String> STATES =
      List.of("NoProtect", "Protect", "UntilPowerCycle", "Permanent", "Reserved");
  private static final List<String> NAMESPACES = List.of("Namespace", "Namespace$1");
  private static final Map<String, String> STATUSES =
      Map.of(
          "Success",
          "0/00",
          "InvalidField",
          "0/02",
          "WriteProtected",
          "0/20",
          "NotSaveable",
          "1/0D",
          "NotChangeable",
          "1/0E",
          "Failed",
          "any error");

  // The second state's label belongs to no step, so it is fixed to keep instances from repeating.
  private static final String STEPS =
      """
    run Steps {
      Device.listed = NoProtect + Protect + (%s) and Device.has = %s and anyStep and (%s)
      after always (Request.kind = Reset and bare and no Request.values + Response.status + Modified)
    } for exactly %d Namespace, exactly 2 steps
    """;

  private record States(List<Integer> namespaces, Value allowed) {}

  @ParameterizedTest
  @CsvSource({
    "commands-all-states, lasting, SaveAndSelect",
    "commands-basic, none, none",
    "commands-permanent, Permanent, SaveAndSelect",
    "commands-multi-domain, lasting, SaveAndSelect + MultiDomain",
    "several-all-states, lasting, SaveAndSelect",
    "several-until-power-cycle, UntilPowerCycle, SaveAndSelect",
    "several-shared, lasting, SaveAndSelect + FormatsAll + ErasesAll",
    "several-multi-domain, lasting, SaveAndSelect + MultiDomain"
  })
  void alloyAndTlcAgree(String model, String optional, String abilities) {
    Relation<States> tlc = tlc(model);
    Relation<States> alloy =
        within(alloy(AlloyFile.text("namespace/states"), model, optional, abilities), tlc);

    assertThat(tlc.transitions()).hasSizeGreaterThan(30);
    assertThat(alloy.someMissingFrom(tlc)).as("steps that only Alloy allows").isEmpty();
    assertThat(tlc.someMissingFrom(alloy)).as("steps that only TLC allows").isEmpty();
  }

  @Test
  void aWrongPowerCycleShowsAsADifference() {
    String text =
        new Variant("namespace/states", "event", "state.UntilPowerCycle ->", "state.lasting ->")
            .text();
    Relation<States> tlc = tlc("commands-all-states");

    assertThat(
            within(alloy(text, "commands", "lasting", "SaveAndSelect"), tlc).someMissingFrom(tlc))
        .extracting(step -> step.exchange().request().field("op").asString())
        .containsOnly("power-cycle");
  }

  /**
   * A TLC model has only the states that are reached, and the requests that its host sends there.
   */
  private static Relation<States> within(Relation<States> alloy, Relation<States> tlc) {
    Set<List<Object>> asked =
        tlc.transitions().stream()
            .map(step -> List.<Object>of(step.from(), step.exchange().request()))
            .collect(Collectors.toSet());
    return new Relation<>(
        alloy.transitions().stream()
            .filter(step -> asked.contains(List.<Object>of(step.from(), step.exchange().request())))
            .collect(Collectors.toSet()));
  }

  private static Relation<States> alloy(
      String text, String model, String optional, String abilities) {
    int count = model.startsWith("several") ? 2 : 1;
    return Relation.ofAlloy(
        text
            + STEPS.formatted(
                optional,
                abilities,
                count == 1 ? "some Device" : "Save not in Request.flags",
                count),
        state ->
            new States(
                NAMESPACES.stream()
                    .limit(count)
                    .map(ns -> STATES.indexOf(state.atom("Namespace.state", ns)))
                    .toList(),
                values(state.atoms("Device.permits"))),
        NamespaceRelationTest::exchange);
  }

  private static Relation<States> tlc(String model) {
    return Relation.ofTlc(
        Bundled.graph("namespace/" + model),
        state ->
            new States(
                state.get("state").elements().stream().map(Value::asInt).toList(),
                state.get("allowed")),
        NamespaceRelationTest::shared);
  }

  /**
   * Leaves out what Alloy lacks: data, reading the state, a second controller and a wrong counter.
   */
  private static Optional<Exchange> shared(Exchange step) {
    Value request = step.request();
    if (request
            .field("op")
            .asString()
            .matches("get|identify|health|compare|verify|hint|flush|read-config|subsystem-reset")
        || Parts.number(request, "port") > 0
        || Parts.number(request, "value") > 4
        || Parts.is(request, "wrong", Value.of("counter"))) {
      return Optional.empty();
    }
    return Optional.of(
        new Exchange(
            Records.without(request, "port", "image"), Records.without(step.response(), "data")));
  }

  private static Exchange exchange(AlloyState state) {
    List<String> flags = state.atoms("Request.flags");
    int ns =
        state.atoms("Request.named").stream().mapToInt(one -> NAMESPACES.indexOf(one) + 1).sum();
    String kind = state.atom("Request.kind");
    Value request =
        switch (kind) {
          case "SetFeatures" ->
              Records.of(
                  "op",
                  "set",
                  "ns",
                  ns,
                  "value",
                  STATES.indexOf(state.atom("Request.values")),
                  "save",
                  flags.contains("Save"));
          case "Format" ->
              Records.of("op", "format", "ns", ns, "ses", flags.contains("SecureErase") ? 1 : 0);
          case "Configure" ->
              Records.of(
                  "op",
                  "write-config",
                  "allow",
                  values(state.atoms("Request.values")),
                  "wrong",
                  flags.contains("Forged") ? "MAC" : "nothing");
          case "Sanitize" -> Records.of("op", "sanitize");
          case "Reset" -> Records.of("op", "controller-reset");
          case "PowerCycle" -> Records.of("op", "power-cycle");
          case "WriteZeroes" -> Records.of("op", "write-zeroes", "ns", ns);
          default -> Records.of("op", kind.toLowerCase(Locale.ROOT), "ns", ns);
        };
    if (!state.some("Response.status")) {
      return new Exchange(request, Terms.DONE);
    }
    String status = state.atom("Response.status");
    return new Exchange(
        request,
        kind.equals("Configure")
            ? Records.of("result", status.equals("BadMac") ? "02" : "00")
            : Records.of("status", STATUSES.get(status)));
  }

  private static Value values(List<String> atoms) {
    return Value.set(atoms.stream().map(atom -> Value.of(STATES.indexOf(atom))).toList());
  }
}
