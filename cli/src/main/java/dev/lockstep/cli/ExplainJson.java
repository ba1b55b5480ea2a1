package dev.lockstep.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.conformance.tools.explain.Producers;
import dev.lockstep.conformance.tools.results.Example;
import dev.lockstep.conformance.tools.results.Formula;
import dev.lockstep.conformance.tools.results.Rule;
import dev.lockstep.conformance.tools.results.StatusCode;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The answers of {@code explain}, for a program. */
final class ExplainJson {
  private ExplainJson() {}

  static JsonNode list(List<Rule> rules) {
    ObjectNode root = JsonNodeFactory.instance.objectNode();
    addAll(root.putArray("rules"), rules);
    return root;
  }

  static JsonNode entry(Rule rule, List<Formula> formulas, List<Example> examples) {
    ObjectNode root = summary(rule);
    ArrayNode stated = root.putArray("formulas");
    for (Formula formula : formulas) {
      stated
          .addObject()
          .put("language", formula.language())
          .put("name", formula.name())
          .put("file", formula.file())
          .put("line", formula.line())
          .put("text", formula.text());
    }
    ArrayNode shown = root.putArray("examples");
    for (Example example : examples) {
      ArrayNode steps = shown.addObject().put("model", example.model()).putArray("steps");
      for (Example.Step step : example.steps()) {
        ObjectNode node =
            steps
                .addObject()
                .put("request", step.request().replace("\t", "  ").strip())
                .put("response", step.response())
                .put("shows", step.shows());
        step.rules().forEach(node.putArray("rules")::add);
        step.alternatives().forEach(node.putArray("allowed")::add);
      }
    }
    return root;
  }

  /** Returns the likeliest reading, with any others in it. */
  static JsonNode statuses(Map<StatusCode, Producers> readings) {
    List<ObjectNode> all =
        readings.entrySet().stream().map(one -> status(one.getKey(), one.getValue())).toList();
    all.get(0).putArray("otherReadings").addAll(all.subList(1, all.size()));
    return all.get(0);
  }

  private static ObjectNode status(StatusCode status, Producers producers) {
    ObjectNode root =
        JsonNodeFactory.instance
            .objectNode()
            .put("status", status.code())
            .put("kind", status.kind())
            .put("meaning", status.meaning().orElse(null));
    status.remarks().forEach(root.putArray("remarks")::add);
    addAll(root.putArray("rules"), producers.named());
    addAll(root.putArray("alsoAllowedBy"), producers.unnamed());
    return root;
  }

  private static void addAll(ArrayNode array, List<Rule> rules) {
    rules.forEach(rule -> array.add(summary(rule)));
  }

  private static ObjectNode summary(Rule rule) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("id", rule.id())
        .put("subject", rule.subject())
        .put("kind", rule.kind().name().toLowerCase(Locale.ROOT))
        .put("level", rule.level() == Rule.Level.NONE ? null : rule.level().toString())
        .put("text", rule.text())
        .put("source", rule.source());
  }
}
