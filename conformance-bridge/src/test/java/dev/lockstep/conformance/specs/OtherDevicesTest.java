package dev.lockstep.conformance.specs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.BundledModels;
import dev.lockstep.check.Model;
import dev.lockstep.check.Result;
import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.Bundled;
import dev.lockstep.conformance.internal.automaton.Steps;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The models hold, and say what they should, with the constants of devices of no profile. */
@Tag("thorough")
class OtherDevicesTest {
  /** The host of the Control model never sends the other two. */
  private static final List<String> BITS = List.of("SWP", "AssocWP");

  static Stream<String> subsetsOfBits() {
    return IntStream.range(0, 1 << BITS.size())
        .mapToObj(mask -> BITS.stream().filter(bit -> (mask >> BITS.indexOf(bit) & 1) != 0))
        .map(bits -> Value.set(bits.map(Value::of).toList()).toString());
  }

  static Stream<String> modelsOfOneController() {
    return BundledModels.load().all().stream()
        .map(Model::name)
        .filter(name -> name.matches("nvme/(authentication|protection|commit)-(features|both)"));
  }

  @ParameterizedTest
  @MethodSource("subsetsOfBits")
  void theControlModelHoldsForAnyDrive(String bits) {
    Model model = named("tape/control").withConstant("Bits", bits);
    holds(model);
    holds(model.withConstant("CanSave", "FALSE"));
  }

  @ParameterizedTest
  @MethodSource("modelsOfOneController")
  void aModelOfOneControllerHoldsWithMds(String name) {
    holds(named(name).withConstant("MultiDomain", "TRUE"));
  }

  @Test
  void oneControllerWithMdsMayRefuseTheLockOrGrantIt() {
    Model model = named("nvme/protection-features");

    assertThat(firstAnswersToLocking(model)).containsExactly("0/00");
    assertThat(firstAnswersToLocking(model.withConstant("MultiDomain", "TRUE")))
        .containsExactlyInAnyOrder("0/00", "1/0E");
  }

  @ParameterizedTest
  @CsvSource({"rpmb, FALSE", "both, FALSE", "both, TRUE"})
  void twoControllersWithRpmbPutSharingToTheTest(String profile, String multiDomain) {
    Model model =
        named("nvme/protection-" + profile)
            .withConstant("Ports", "{0, 1}")
            .withConstant("MultiDomain", multiDomain);
    holds(model);

    List<String> testing =
        labels(Bundled.CHECKER.graph(model))
            .filter(label -> Steps.tested(label).contains("WP-16"))
            .map(label -> label.field("request"))
            .filter(request -> request.field("port").asInt() == 1)
            .map(request -> request.field("op").asString())
            .distinct()
            .toList();

    assertThat(testing).contains("write", "read-config", "write-config");
    assertThat(testing.contains("set")).isEqualTo(profile.equals("both"));
  }

  @Test
  void onADriveWithNoBitsOnlyTp20IsAtStakeInALoadThatMounts() {
    assertThat(
            labels(Bundled.graph("tape/medium-no-bits"))
                .filter(label -> label.field("request").field("op").equals(Value.of("load")))
                .filter(label -> Steps.rules(label).contains("TP-5"))
                .flatMap(label -> Steps.tested(label).stream()))
        .containsOnly("TP-20");
  }

  @Test
  void onlyTheControlModelHasASayOnTp23() {
    assertThat(List.of("medium-all-bits", "pages-all-bits", "attention-all-bits", "control"))
        .filteredOn(
            name ->
                labels(Bundled.graph("tape/" + name))
                    .anyMatch(label -> Steps.rules(label).contains("TP-23")))
        .containsExactly("control");
  }

  private static List<String> firstAnswersToLocking(Model model) {
    StateGraph graph = Bundled.CHECKER.graph(model);
    int start = graph.initialStates()[0];
    return IntStream.range(graph.firstEdge(start), graph.endEdge(start))
        .mapToObj(edge -> graph.label(graph.labelOf(edge)))
        .filter(label -> locksBp0UntilPowerCycle(label.field("request")))
        .map(label -> label.field("response").field("status").asString())
        .toList();
  }

  private static boolean locksBp0UntilPowerCycle(Value request) {
    return request.has("bp0")
        && request.field("bp0").asInt() == 3
        && request.field("bp1").asInt() == 0
        && !request.field("save").asBool()
        && !request.field("reserved").asBool();
  }

  private static void holds(Model model) {
    assertThat(Bundled.CHECKER.check(model)).isNotEmpty().allMatch(Result::asExpected);
  }

  private static Stream<Value> labels(StateGraph graph) {
    return IntStream.range(0, graph.labels()).mapToObj(graph::label);
  }

  private static Model named(String name) {
    return BundledModels.load().get(name);
  }
}
