package dev.lockstep.cli.internal.check;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.check.Result;
import dev.lockstep.check.ValueJson;
import java.util.List;

/** Check results for programs. */
final class CheckJson {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private CheckJson() {}

  static ObjectNode of(List<Result> results) {
    ObjectNode root = NODES.objectNode();
    root.putArray("results").addAll(results.stream().map(CheckJson::result).toList());
    return root;
  }

  private static ObjectNode result(Result result) {
    ObjectNode node =
        NODES
            .objectNode()
            .put("name", result.name())
            .put("verdict", result.verdict().toString())
            .put("asExpected", result.asExpected())
            .put("distinctStates", result.distinctStates())
            .put("generatedStates", result.generatedStates());
    result.violatedProperty().ifPresent(name -> node.put("violated", name));
    result.message().ifPresent(text -> node.put("message", text));
    if (result.inconclusive()) {
      node.put("inconclusive", true);
    }
    result.warnings().forEach(node.putArray("warnings")::add);
    result.notes().forEach(node.putArray("notes")::add);
    result.printed().forEach(node.putArray("printed")::add);
    result.tlc().ifPresent(tlc -> node.put("tlc", tlc));
    result
        .bounds()
        .ifPresent(
            bounds ->
                node.put("scope", bounds.scope())
                    .put("steps", bounds.steps())
                    .put("bitWidth", bounds.bitWidth())
                    .put("overflowExcluded", bounds.overflowExcluded()));
    node.putArray("trace").addAll(result.trace().stream().map(ValueJson.PLAIN::object).toList());
    result.actions().forEach(node.putArray("actions")::add);
    result.loopIndex().ifPresent(index -> node.put("loop", index));
    return node;
  }
}
