package dev.lockstep.cli.internal.report;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.check.StateGraph;
import dev.lockstep.conformance.tools.results.Rule;
import dev.lockstep.conformance.tools.results.WordedDevice;
import dev.lockstep.conformance.tools.results.WordedGraph;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The JSON from which the page's scripts build it. */
final class PageData {
  private static final ObjectMapper JSON = new ObjectMapper();

  private PageData() {}

  static ObjectNode of(Contents contents) {
    ObjectNode data =
        JSON.createObjectNode().put("suite", contents.suite()).put("devices", contents.devices());
    data.put("specification", contents.specification().orElse(null));
    data.set("total", JSON.valueToTree(contents.total()));
    data.set("diagrams", JSON.valueToTree(contents.diagrams()));
    contents.entries().stream().map(PageData::entry).forEach(data.putArray("entries")::add);
    contents.simulated().stream().map(PageData::device).forEach(data.putArray("simulated")::add);
    return data.set("statuses", JSON.valueToTree(contents.statuses()));
  }

  private static ObjectNode device(WordedDevice device) {
    ObjectNode json =
        JSON.createObjectNode()
            .put("id", device.id())
            .put("family", device.family())
            .put("title", device.title())
            .put("bounds", device.bounds())
            .put("command", device.command());
    device.graphs().stream().map(PageData::graph).forEach(json.putArray("graphs")::add);
    return json.set("preamble", JSON.valueToTree(device.preamble()));
  }

  private static ObjectNode entry(Contents.Entry entry) {
    Rule rule = entry.rule();
    ObjectNode json =
        JSON.createObjectNode()
            .put("id", rule.id())
            .put("kind", rule.kind().name().toLowerCase(Locale.ROOT))
            .put("level", rule.level().toString())
            .put("levelMeaning", rule.level().meaning())
            .put("subject", rule.subject())
            .put("text", rule.text())
            .put("source", rule.source());
    json.set("formulas", JSON.valueToTree(entry.formulas()));
    json.set("examples", JSON.valueToTree(entry.examples()));
    return json.set("count", JSON.valueToTree(entry.count()));
  }

  /**
   * Words, labels and rows of labels repeat, so each is listed once. A state is its words, its row,
   * and the targets of that row's edges, in which 0 is the state itself and n + 1 is state n.
   */
  private static ObjectNode graph(WordedGraph worded) {
    StateGraph graph = worded.graph();
    Map<Object, Integer> words = new LinkedHashMap<>();
    Map<Object, Integer> labels = new LinkedHashMap<>();
    Map<Object, Integer> rows = new LinkedHashMap<>();
    List<Integer> labelOf =
        worded.labels().stream()
            .map(
                label ->
                    List.of(
                        label.request(),
                        number(words, label.response()),
                        label.refusal() ? 1 : 0,
                        number(words, label.rules()),
                        number(words, label.ways())))
            .map(label -> number(labels, label))
            .toList();
    List<Object> states = new ArrayList<>();
    for (int state = 0; state < graph.states(); state++) {
      List<Integer> row = new ArrayList<>();
      List<Integer> targets = new ArrayList<>();
      for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
        row.add(labelOf.get(graph.labelOf(edge)));
        targets.add(graph.target(edge) == state ? 0 : graph.target(edge) + 1);
      }
      List<Integer> parts =
          worded.states().get(state).stream().map(part -> number(words, part)).toList();
      states.add(List.of(parts, number(rows, row), targets));
    }
    ObjectNode json =
        JSON.createObjectNode()
            .put("model", worded.model())
            .put("initial", graph.initialStates()[0])
            .put("transitions", graph.transitions());
    json.set("variables", JSON.valueToTree(worded.variables()));
    json.set("requests", JSON.valueToTree(worded.requests()));
    json.set("words", JSON.valueToTree(words.keySet()));
    json.set("labels", JSON.valueToTree(labels.keySet()));
    json.set("rows", JSON.valueToTree(rows.keySet()));
    return json.set("states", JSON.valueToTree(states));
  }

  private static int number(Map<Object, Integer> numbers, Object thing) {
    return numbers.computeIfAbsent(thing, unused -> numbers.size());
  }
}
