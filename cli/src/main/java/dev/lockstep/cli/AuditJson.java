package dev.lockstep.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.cli.internal.output.ReportJson;
import dev.lockstep.conformance.tools.results.AuditReport;
import dev.lockstep.conformance.tools.results.Remark;

/** An audit for programs. */
final class AuditJson {
  private AuditJson() {}

  static ObjectNode of(AuditReport report, AuditText text) {
    ObjectNode root =
        JsonNodeFactory.instance
            .objectNode()
            .put("verdict", report.verdict().toString())
            .put("format", report.format())
            .put("lines", report.lines())
            .put("steps", report.steps())
            .put("commands", report.commands());
    // A log follows no plan, so there is nothing that it was meant to cover.
    root.putObject("pairs").put("covered", 0).put("reachable", 0);
    root.set("untested", ReportJson.strings(report.untested()));
    ArrayNode mismatches = root.putArray("mismatches");
    report.mismatches().kept().forEach(mismatch -> put(mismatch, text, mismatches.addObject()));
    ObjectNode totals = root.objectNode().put("mismatches", report.mismatches().total());
    put("hostFindings", report.hostFindings(), root, totals);
    put("unseen", report.unseen(), root, totals);
    put("unjudged", report.unjudged(), root, totals);
    put("waived", report.waived(), root, totals);
    put("happened", report.story().events(), root, totals);
    root.set("outcomes", ReportJson.strings(report.story().outcomes()));
    report.hostFindings().kept().stream()
        .map(remark -> remark.rules().get(0))
        .forEach(id -> root.withObjectProperty("levels").put(id, text.level(id).toString()));
    root.set("totals", totals);
    root.set("notes", ReportJson.strings(report.notes()));
    report.problem().ifPresent(why -> root.put("message", why));
    return root;
  }

  private static void put(AuditReport.Mismatch mismatch, AuditText text, ObjectNode node) {
    AuditReport.Step last = mismatch.last();
    node.set("rules", ReportJson.strings(last.judgement().rules()));
    node.put("line", last.line()).put("controller", last.controller());
    ArrayNode trace = node.putArray("trace");
    for (AuditReport.Step step : mismatch.trace()) {
      trace
          .addObject()
          .put("line", step.line())
          .put("requestLine", step.requestLine())
          .put("request", step.judgement().request())
          .put("observed", step.judgement().answer());
    }
    node.set("allowed", ReportJson.strings(last.judgement().others()));
    node.put("text", text.of(mismatch));
  }

  private static void put(
      String key, AuditReport.Capped<Remark> remarks, ObjectNode root, ObjectNode totals) {
    totals.put(key, remarks.total());
    ArrayNode array = root.putArray(key);
    for (Remark remark : remarks.kept()) {
      ObjectNode node = array.addObject().set("rules", ReportJson.strings(remark.rules()));
      node.put("line", remark.line())
          .put("controller", remark.controller())
          .put("text", remark.text());
    }
  }
}
