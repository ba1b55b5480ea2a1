package dev.lockstep.check;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;

/** A result's trace in the Informal Trace Format, which Apalache and Quint also write. */
final class Itf {
  private Itf() {}

  static String of(Result result) {
    ObjectNode root = JsonNodeFactory.instance.objectNode();
    ObjectNode meta =
        root.putObject("#meta")
            .put("format", "ITF")
            .put("source", result.name())
            .put("verdict", result.verdict().toString());
    result.violatedProperty().ifPresent(name -> meta.put("violated", name));
    result.tlc().ifPresent(tlc -> meta.put("tlc", tlc));
    ArrayNode variables = root.putArray("vars");
    result.trace().stream()
        .flatMap(state -> state.keySet().stream())
        .distinct()
        .forEach(variables::add);
    ArrayNode states = root.putArray("states");
    for (Map<String, Value> values : result.trace()) {
      int index = states.size();
      ObjectNode state = states.addObject();
      ObjectNode about = state.putObject("#meta").put("index", index);
      if (index > 0 && !result.actions().isEmpty()) {
        about.put("action", result.actions().get(index - 1));
      }
      state.setAll(ValueJson.ITF.object(values));
    }
    result.loopIndex().ifPresent(index -> root.put("loop", index));
    return root.toPrettyString() + "\n";
  }
}
