package dev.lockstep.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.lockstep.check.BundledModels;
import dev.lockstep.check.Checker;
import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Covering the protection model, beside Quint's simulator. Every step that Quint takes must be a
 * transition of TLC's graph, which keeps the two models equivalent.
 */
final class Quint {
  private static final int TRACES = 500;
  private static final int STEPS = 200;

  /** Quint is stopped after so many times Lockstep's time, as it may take hours. */
  private static final int PATIENCE = 30;

  private static final List<String> LOCKS = List.of("unlocked", "locked", "lupc");

  private record Pair(List<Value> state, Value request) {}

  private final Map<Pair, Set<List<Value>>> transitions = new HashMap<>();
  private final Set<Pair> generated = new HashSet<>();

  private Quint(StateGraph graph) {
    for (int state = 0; state < graph.states(); state++) {
      for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
        Value request = graph.label(graph.labelOf(edge)).field("request");
        transitions
            .computeIfAbsent(new Pair(state(graph.state(state)), request), key -> new HashSet<>())
            .add(state(graph.state(graph.target(edge))));
      }
    }
  }

  static List<Row> measure(Processes processes) throws IOException, InterruptedException {
    Quint quint = new Quint(Checker.create().graph(BundledModels.load().get(Protection.MODEL)));
    int pairs = quint.transitions.size();
    Processes.Run ours = processes.run(Processes.java(Protection.class.getName()));
    if (Integer.parseInt(ours.output().strip()) != pairs) {
      throw new IllegalStateException("Not every pair was replayed");
    }
    Path tools = processes.folder();
    processes.run(
        List.of(
            "npm",
            "install",
            "--prefix",
            tools,
            "@informalsystems/quint@0.33.1",
            "antlr4ts@0.5.0-alpha.4"));
    double seconds = 0;
    for (int seed = 1;
        quint.generated.size() < 0.9 * pairs && seconds < PATIENCE * ours.seconds();
        seed++) {
      seconds += quint.simulate(processes, tools.resolve("node_modules/.bin/quint"), seed);
    }
    String measure =
        "Checking and replaying all of the protection model's pairs, to Quint generating "
            + (100 * quint.generated.size() / pairs)
            + "%";
    return List.of(new Row(measure, Row.SECONDS, ours.seconds(), seconds));
  }

  private double simulate(Processes processes, Path quint, int seed)
      throws IOException, InterruptedException {
    Path folder = processes.folder();
    Processes.Run run =
        processes.run(
            List.of(
                quint,
                "run",
                "benchmarks/models/protection.qnt",
                "--mbt",
                "--backend=typescript",
                "--verbosity=0",
                "--seed=" + seed * 1_000_000,
                "--max-samples=" + TRACES,
                "--n-traces=" + TRACES,
                "--max-steps=" + STEPS,
                "--out-itf=" + folder.resolve("{seq}.itf.json")));
    ObjectMapper json = new ObjectMapper();
    try (Stream<Path> traces = Files.list(folder)) {
      for (Path trace : traces.toList()) {
        read(json.readTree(trace.toFile()).path("states"));
        Files.delete(trace);
      }
    }
    return run.seconds();
  }

  private void read(JsonNode states) {
    for (int i = 1; i < states.size(); i++) {
      Pair pair = new Pair(state(states.get(i - 1)), request(states.get(i).path("request")));
      if (!transitions.getOrDefault(pair, Set.of()).contains(state(states.get(i)))) {
        throw new IllegalStateException("TLC's graph lacks " + pair + " to " + states.get(i));
      }
      generated.add(pair);
    }
  }

  private static List<Value> state(Map<String, Value> variables) {
    Value state = Value.record(variables);
    return Stream.of("lock", "contents")
        .flatMap(name -> Stream.of(0, 1).map(bp -> state.field(name).apply(Value.of(bp))))
        .toList();
  }

  private static List<Value> state(JsonNode state) {
    return Stream.concat(
            state.path("lock").valueStream().map(lock -> LOCKS.get(number(lock).asInt() - 1)),
            state.path("contents").valueStream().map(JsonNode::asText))
        .map(Value::of)
        .toList();
  }

  private static Value request(JsonNode asked) {
    String op = asked.path("op").asText();
    Value first = number(asked.path("first"));
    Map<String, Value> fields =
        new HashMap<>(
            switch (op) {
              case "set" ->
                  Map.of(
                      "bp0", first,
                      "bp1", number(asked.path("second")),
                      "save", Value.of(asked.path("save").asBoolean()),
                      "reserved", Value.of(asked.path("reserved").asBoolean()));
              case "get" -> Map.of("select", first);
              case "write" -> Map.of("bp", first, "image", Value.of(asked.path("image").asText()));
              case "read" -> Map.of("bp", first);
              default -> Map.of();
            });
    fields.put("op", Value.of(op));
    if (!op.equals("subsystem-reset") && !op.equals("power-cycle")) {
      fields.put("port", Value.of(0));
    }
    return Value.record(fields);
  }

  private static Value number(JsonNode itf) {
    return Value.of(Integer.parseInt(itf.path("#bigint").asText()));
  }
}
