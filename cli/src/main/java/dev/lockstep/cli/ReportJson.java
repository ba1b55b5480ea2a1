package dev.lockstep.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.conformance.Mismatch;
import dev.lockstep.conformance.Report;
import java.util.List;

/** A conformance report for programs. */
final class ReportJson {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private ReportJson() {}

  static ObjectNode of(Report report) {
    ObjectNode root =
        NODES
            .objectNode()
            .put("verdict", report.verdict().toString())
            .put("profile", report.profile())
            .put("steps", report.steps())
            .put("commands", report.commands())
            .put("states", report.statesReached());
    root.putObject("pairs")
        .put("covered", report.pairsCovered())
        .put("reachable", report.pairsReachable());
    root.set("untested", strings(report.untested()));
    root.putArray("mismatches").addAll(report.mismatches().stream().map(ReportJson::of).toList());
    report.problem().ifPresent(text -> root.put("message", text));
    return root;
  }

  static ArrayNode strings(List<String> texts) {
    ArrayNode array = NODES.arrayNode();
    texts.forEach(array::add);
    return array;
  }

  private static ObjectNode of(Mismatch mismatch) {
    ObjectNode node = NODES.objectNode().set("rules", strings(mismatch.rules()));
    ArrayNode trace = node.putArray("trace");
    for (Mismatch.Step step : mismatch.trace()) {
      ObjectNode entry = trace.addObject();
      entry.set("request", CheckJson.value(step.request()));
      entry.set("observed", CheckJson.value(step.observed()));
      entry.putArray("allowed").addAll(step.allowed().stream().map(CheckJson::value).toList());
    }
    return node.put("text", mismatch.toString());
  }
}
