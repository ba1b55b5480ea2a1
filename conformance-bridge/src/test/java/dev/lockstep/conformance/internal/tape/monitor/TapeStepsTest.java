package dev.lockstep.conformance.internal.tape.monitor;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.Bundled;
import dev.lockstep.conformance.internal.tape.monitor.TapeGraph.Edge;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The transitions that are put together from several graphs are those of one that has them all. */
class TapeStepsTest {
  private final TapeSteps steps = new TapeSteps(Bundled.CHECKER);
  private final TapeState.Build build = new TapeState.Build(steps.bits(), true);

  @Test
  void theControlPageCombinesWithTheOtherCausesAsTlcHasIt() {
    StateGraph graph = Bundled.graph("tape/control");
    for (int state = 0; state < graph.states(); state++) {
      TapeState from = known(graph, state);
      Map<Value, Set<List<Object>>> checked = new HashMap<>();
      for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
        Value label = graph.label(graph.labelOf(edge));
        checked
            .computeIfAbsent(label.field("request"), request -> new HashSet<>())
            .add(List.of(label.field("response"), known(graph, graph.target(edge))));
      }
      checked.keySet().removeIf(request -> request.field("op").equals(Value.of("read-back")));
      checked.forEach(
          (request, ways) ->
              assertThat(ways(steps.of(from, request, Optional.empty())))
                  .as("%s in %s", request, from)
                  .isEqualTo(ways));
    }
  }

  private TapeState known(StateGraph graph, int state) {
    return TapeState.of(graph.state(state)).withBuild(build);
  }

  private static Set<List<Object>> ways(List<Edge> edges) {
    return edges.stream().map(edge -> List.of(edge.response(), edge.to())).collect(toSet());
  }
}
