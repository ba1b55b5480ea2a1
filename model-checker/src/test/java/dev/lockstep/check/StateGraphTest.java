package dev.lockstep.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.check.internal.source.SourceFiles;
import dev.lockstep.check.internal.tlc.TlcProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("thorough")
class StateGraphTest {
  private final Specs specs;
  private final Checker checker = Specs.checker();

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
    assertThat(edges(shared, Value::toString)).isEqualTo(edges(alone, Value::toString));
  }

  @Test
  void everyKindOfValueComesBackWholeAndInOrder() {
    StateGraph graph =
        Specs.checker()
            .graph(
                specs.tla(
                    """
        CONSTANT m
        VARIABLES n, step
        All == <<[a |-> {}, b |-> 1], 0 :> "x", <<1, <<2>>>>, <<1>>, <<>>, {{1}, {}}, 1..2, {2, 1},
                 {}, m, "m", "", 7, -1, TRUE, [i \\in {"b", "a"} |-> IF i = "a" THEN {} ELSE 1],
                 [a |-> {}], [i \\in {1} |-> 1], FALSE>>
        Init == n = 0 /\\ step = 0
        Next == \\E i \\in DOMAIN All : step' = All[i] /\\ n' = n
        View == n
        """,
                    "INIT Init NEXT Next VIEW View CONSTANT m = m"));

    List<Value> labels = IntStream.range(0, graph.labels()).mapToObj(graph::label).toList();
    assertThat(labels).isSorted();
    assertThat(labels.toString())
        .isEqualTo(
            "[FALSE, TRUE, -1, 7, \"\", \"m\", m, {}, {1, 2}, {{}, {1}}, <<>>, <<1>>, <<1, <<2>>>>,"
                + " [a |-> {}], [a |-> {}, b |-> 1], (0 :> \"x\")]");
    assertThat(graph.transitions()).isEqualTo(labels.size());
  }

  @Test
  void aDamagedGraphIsCapturedAgain() throws IOException {
    Path cache = specs.folder().resolve("cache");
    Model model = specs.tla(Specs.GATE, "SPECIFICATION Spec VIEW View");
    List<String> whole = edges(Specs.checker().withCache(cache).graph(model), Value::toString);
    Path entry =
        Collections.max(
            SourceFiles.list(cache), Comparator.comparing(file -> file.toFile().length()));
    byte[] bytes = Files.readAllBytes(entry);
    bytes[bytes.length - Long.BYTES] ^= 1;
    Files.write(entry, bytes);

    assertThat(edges(Specs.checker().withCache(cache).graph(model), Value::toString))
        .isEqualTo(whole);
    assertThat(Files.readAllBytes(entry)).isNotEqualTo(bytes);
  }

  @Test
  void aGraphTooLargeForTheHeapIsRefusedButItsModelIsStillChecked() {
    specs.tla(
        "VARIABLE x\nSpec == x = 0 /\\ [][x' = (2 * x + 1) % 200000 \\/ x' = (2 * x) % 200000]_x",
        "SPECIFICATION Spec");
    Path record =
        specs.write(
            "models.json",
            """
        {"version": 1, "models": [{"name": "M", "module": "M.tla", "config": "M.cfg",
          "verdict": "holds", "distinctStates": 200000, "generatedStates": 400001,
          "invariants": [], "properties": []}]}
        """);
    Model model = ModelRecord.read(record).get("M");
    Checker cramped =
        checker.withProcess(
            new TlcProcess(List.of(TlcProcess.standard().java().get(0), "-Xmx40m"), 1, 0));

    assertThatThrownBy(() -> cramped.graph(model))
        .isInstanceOfSatisfying(CheckerException.class, e -> assertThat(e.badInput()).isFalse())
        .hasMessageContainingAll("The state graph of M is too large", "-Xmx");
    cramped.assertPasses(model);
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
