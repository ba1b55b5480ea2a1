package dev.lockstep.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.check.Result;
import dev.lockstep.check.Value;
import java.util.List;
import java.util.Map;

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
    result
        .bounds()
        .ifPresent(
            bounds ->
                node.put("scope", bounds.scope())
                    .put("steps", bounds.steps())
                    .put("bitWidth", bounds.bitWidth())
                    .put("overflowExcluded", bounds.overflowExcluded()));
    node.putArray("trace").addAll(result.trace().stream().map(CheckJson::fields).toList());
    result.loopIndex().ifPresent(index -> node.put("loop", index));
    return node;
  }

  /** Sets and functions, which JSON lacks, are tagged as in the Informal Trace Format. */
  static JsonNode value(Value value) {
    if (value instanceof Value.Bool) {
      return NODES.booleanNode(value.asBool());
    }
    if (value instanceof Value.Int) {
      return NODES.numberNode(value.asInt());
    }
    if (value instanceof Value.Seq) {
      return array(value.elements());
    }
    if (value instanceof Value.SetOf) {
      return NODES.objectNode().set("#set", array(value.elements()));
    }
    if (value instanceof Value.Rec rec) {
      return fields(rec.fields());
    }
    if (value instanceof Value.Fn fn) {
      ArrayNode pairs = NODES.arrayNode();
      fn.entries().forEach((key, image) -> pairs.add(array(List.of(key, image))));
      return NODES.objectNode().set("#map", pairs);
    }
    return NODES.textNode(value.asString());
  }

  private static ArrayNode array(List<Value> values) {
    return NODES.arrayNode().addAll(values.stream().map(CheckJson::value).toList());
  }

  private static ObjectNode fields(Map<String, Value> fields) {
    ObjectNode node = NODES.objectNode();
    fields.forEach((name, value) -> node.set(name, value(value)));
    return node;
  }
}
