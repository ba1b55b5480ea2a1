package dev.lockstep.cli.internal.output;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.check.ValueJson;
import dev.lockstep.conformance.Cost;
import dev.lockstep.conformance.Mismatch;
import dev.lockstep.conformance.Report;
import dev.lockstep.conformance.RuleResult;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A conformance report for programs. */
public final class ReportJson {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private ReportJson() {}

  public static ObjectNode of(Report report, Map<Mismatch, Path> files) {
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
    if (report.isSimulated()) {
      root.put("simulated", true);
    }
    root.set("untested", strings(report.untested()));
    root.set("mismatches", of(report.mismatches(), files));
    root.set("deviations", of(report.deviations(), files));
    root.putArray("rules").addAll(report.rules().stream().map(rule -> of(rule, report)).toList());
    root.set("cost", of(report.cost()));
    report.estimate().ifPresent(cost -> root.set("estimate", of(cost)));
    report.snapshot().ifPresent(file -> root.put("snapshot", file.toString()));
    root.set("notes", strings(report.notes()));
    report.problem().ifPresent(text -> root.put("message", text));
    return root;
  }

  public static ArrayNode strings(List<String> texts) {
    ArrayNode array = NODES.arrayNode();
    texts.forEach(array::add);
    return array;
  }

  private static ObjectNode of(Cost cost) {
    return NODES
        .objectNode()
        .put("powerCycles", cost.powerCycles())
        .put("rewrites", cost.rewrites())
        .put("loads", cost.loads());
  }

  private static ArrayNode of(List<Mismatch> mismatches, Map<Mismatch, Path> files) {
    ArrayNode array = NODES.arrayNode();
    for (Mismatch mismatch : mismatches) {
      ObjectNode node = of(mismatch);
      Optional.ofNullable(files.get(mismatch)).ifPresent(file -> node.put("file", file.toString()));
      array.add(node);
    }
    return array;
  }

  private static ObjectNode of(Mismatch mismatch) {
    ObjectNode node = NODES.objectNode().set("rules", strings(mismatch.rules()));
    ArrayNode trace = node.putArray("trace");
    for (Mismatch.Step step : mismatch.trace()) {
      ObjectNode entry = trace.addObject();
      entry.set("request", ValueJson.PLAIN.of(step.request()));
      entry.set("observed", ValueJson.PLAIN.of(step.observed()));
      entry.set("allowed", ValueJson.PLAIN.array(step.allowed()));
    }
    return node.put("flaky", mismatch.isFlaky()).put("text", mismatch.toString());
  }

  private static ObjectNode of(RuleResult rule, Report report) {
    ObjectNode node =
        NODES
            .objectNode()
            .put("id", rule.id())
            .put("status", report.isWaived(rule.id()) ? "waived" : rule.status().toString());
    if (!rule.reason().isEmpty()) {
      node.put("reason", rule.reason());
    }
    return rule.outcomes().isEmpty() ? node : node.set("outcomes", strings(rule.outcomes()));
  }
}
