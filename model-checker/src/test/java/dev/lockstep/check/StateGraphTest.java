package dev.lockstep.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StateGraphTest {
  private final Specs specs;
  private final Checker checker = Checker.create().withoutCache();

  StateGraphTest(@TempDir Path folder) {
    specs = new Specs(folder);
  }

  @Test
  void keepsSelfLoopsAndParallelEdgesButNotDuplicates() {
    StateGraph graph = checker.graph(specs.tla(Specs.GATE, "SPECIFICATION Spec VIEW View"));

    assertThat(graph.states()).isEqualTo(3);
    assertThat(graph.initialStates()).containsExactly(2);
    assertThat(graph.state(2)).isEqualTo(Map.of("bolted", Value.of(true), "open", Value.of(false)));
    assertThat(graph.labels()).isEqualTo(4);
    assertThat(
            edges(
                graph,
                label ->
                    label.field("request").asString() + " " + label.field("response").asString()))
        .containsExactly(
            "0 knock ok 0",
            "0 push ok 1",
            "0 unbolt ok 0",
            "1 knock ok 1",
            "1 push ok 1",
            "1 unbolt ok 1",
            "2 knock ok 2",
            "2 push refused 2",
            "2 unbolt ok 0");
  }

  @Test
  void labelsByActionWithoutStepAndKeepsAwkwardStrings() {
    StateGraph graph =
        checker.graph(
            specs.tla(
                """
        VARIABLE s
        Init == s = ""
        A == s' = "a\\"b\\\\c"
        B == s' = "a\\"b\\\\c"
        Next == A \\/ B
        """,
                "INIT Init NEXT Next"));

    assertThat(graph.state(1)).containsEntry("s", Value.of("a\"b\\c"));
    assertThat(edges(graph, Value::asString)).containsExactly("0 A 1", "0 B 1", "1 A 1", "1 B 1");
  }

  @Test
  void numberingIsTheSameForAnyNumberOfWorkers() {
    Model model =
        specs.tla(
            """
        VARIABLES x, step
        Init == x \\in {5, 700} /\\ step = 0
        Next == \\E k \\in 1..9 : x' = (x * k + 1) % 1009 /\\ step' = <<k, x % 7>>
        View == x
        """,
            "INIT Init NEXT Next VIEW View");
    List<String> java = TlcProcess.standard().java();

    StateGraph alone = checker.withoutCache().withProcess(new TlcProcess(java, 1, 0)).graph(model);
    StateGraph shared = checker.withoutCache().withProcess(new TlcProcess(java, 4, 0)).graph(model);

    assertThat(alone.transitions()).isEqualTo(9 * alone.states()).isGreaterThan(9000);
    assertThat(Encoder.encode(shared::write)).isEqualTo(Encoder.encode(alone::write));
  }

  @Test
  void aModelThatFailsHasNoGraph() {
    Model model = specs.tla(Specs.COUNTER, "SPECIFICATION Spec INVARIANT Tiny");

    assertThatThrownBy(() -> checker.graph(model))
        .isInstanceOf(CheckerException.class)
        .hasMessageContaining("invariant-violated (Tiny)");
  }

  private static List<String> edges(StateGraph graph, Function<Value, String> show) {
    List<String> edges = new ArrayList<>();
    for (int state = 0; state < graph.states(); state++) {
      for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
        edges.add(
            state + " " + show.apply(graph.label(graph.labelOf(edge))) + " " + graph.target(edge));
      }
    }
    return edges;
  }
}
