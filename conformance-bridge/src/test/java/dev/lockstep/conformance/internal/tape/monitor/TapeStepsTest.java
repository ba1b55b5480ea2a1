package dev.lockstep.conformance.internal.tape.monitor;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.Bundled;
import dev.lockstep.conformance.Together;
import dev.lockstep.conformance.internal.tape.monitor.TapeGraph.Edge;
import dev.lockstep.conformance.internal.tape.monitor.TapeState.Build;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The transitions that are put together from several graphs are those of one that has them all. */
@Tag("thorough")
class TapeStepsTest {

  @ParameterizedTest
  @CsvSource({"SWP AssocWP PerstWP PermWP, true", "SWP PerstWP, false", "AssocWP PermWP, true"})
  void theyAreAsTlcHasThem(String bits, boolean canSave) {
    Build build = new Build(Set.of(bits.split(" ")), canSave);
    TapeSteps steps = new TapeSteps(Bundled.CHECKER);
    StateGraph graph =
        Bundled.CHECKER.graph(
            build.bits().equals(steps.bits())
                ? Together.TAPE
                : Together.TAPE
                    .withConstant("Bits", "{\"" + bits.replace(" ", "\", \"") + "\"}")
                    .withConstant("CanSave", canSave ? "TRUE" : "FALSE"));

    for (int state = 0; state < graph.states(); state++) {
      TapeState from = known(graph, state, build);
      Map<Value, Set<List<Object>>> checked = new HashMap<>();
      for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
        Value label = graph.label(graph.labelOf(edge));
        checked
            .computeIfAbsent(label.field("request"), request -> new HashSet<>())
            .add(List.of(label.field("response"), known(graph, graph.target(edge), build)));
      }
      // The model's drive saves both pages or neither. A real one may save the Control page alone.
      checked.keySet().removeIf(request -> !canSave && concernsSavedControl(request));
      checked.forEach(
          (request, ways) ->
              assertThat(ways(steps.of(from, request, Optional.empty())))
                  .as("%s in %s", request, from)
                  .isEqualTo(ways));
    }
  }

  private static boolean concernsSavedControl(Value request) {
    return switch (request.field("op").asString()) {
      case "sense-control" -> request.field("control").asString().equals("saved");
      case "select-control" -> request.field("save").asBool();
      default -> false;
    };
  }

  private static TapeState known(StateGraph graph, int state, Build build) {
    return TapeState.of(graph.state(state)).withBuild(build);
  }

  private static Set<List<Object>> ways(List<Edge> edges) {
    return edges.stream().map(edge -> List.of(edge.response(), edge.to())).collect(toSet());
  }
}
