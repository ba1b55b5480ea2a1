package dev.lockstep.conformance;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;

import dev.lockstep.conformance.RuleResult.Status;
import dev.lockstep.conformance.internal.family.Family;
import dev.lockstep.conformance.tools.text.Plural;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;

/** A report for people: the faults, how each rule fared, and the verdict last. */
final class ReportText {
  private static final int WIDTH = 100;
  private static final int LEAD = 12;

  private ReportText() {}

  static String of(Report report) {
    if (!report.hasIdentifiedDevice() && report.problem().isPresent()) {
      return report.verdict().name() + "  " + report.problem().get();
    }
    List<String> lines = new ArrayList<>();
    report.mismatches().forEach(mismatch -> lines.add(mismatch + "\n"));
    report.deviations().forEach(known -> lines.add("Waived: " + known + "\n"));
    add(
        lines,
        "Failed",
        ids(report, rule -> rule.status() == Status.FAILED && !report.isWaived(rule.id())));
    add(lines, "Waived", ids(report, rule -> report.isWaived(rule.id())));
    add(lines, "Passed", ids(report, rule -> rule.status() == Status.PASSED));
    report.rules().stream()
        .filter(rule -> rule.status() == Status.NOT_TESTED)
        .collect(
            groupingBy(
                RuleResult::reason, LinkedHashMap::new, mapping(RuleResult::id, joining(" "))))
        .forEach((reason, ids) -> add(lines, "Not tested", ids + ": " + reason));
    for (RuleResult rule : report.rules()) {
      add(lines, rule.id(), String.join("; ", rule.outcomes()));
    }
    report.notes().forEach(note -> add(lines, "Note", note));
    add(lines, "Cost", cost(report.family(), report.cost()));
    report
        .estimate()
        .ifPresent(
            cost ->
                add(lines, "Estimate", "a run would take about " + cost(report.family(), cost)));
    lines.add("");
    report.problem().ifPresent(text -> lines.add(text + "\n"));
    report
        .restoreCommand()
        .ifPresent(command -> lines.add("Put the device back with: " + command + "\n"));
    lines.add(
        String.format(
            Locale.ROOT,
            report.isSimulated()
                ? "%1$s  profile %2$s, by simulation: %3$,d pairs in %5$,d states, %6$,d steps, %7$,d commands"
                : "%s  profile %s: %,d of %,d reachable pairs in %,d states, %,d steps, %,d commands",
            report.verdict().name(),
            report.profile(),
            report.pairsCovered(),
            report.pairsReachable(),
            report.statesReached(),
            report.steps(),
            report.commands()));
    return String.join("\n", lines);
  }

  private static String cost(Optional<Family<?>> family, Cost cost) {
    return family
        .map(
            known ->
                Plural.of(cost.powerCycles(), "power cycle")
                    + known.wear(cost.charge()).map(" and "::concat).orElse(""))
        .orElse("");
  }

  private static String ids(Report report, Predicate<RuleResult> which) {
    return report.rules().stream().filter(which).map(RuleResult::id).collect(joining(" "));
  }

  /** Adds a text under a heading in the margin, unless it is empty. */
  private static void add(List<String> lines, String heading, String text) {
    String margin = heading;
    for (String rest = text; !rest.isEmpty(); margin = "") {
      int space = rest.length() > WIDTH - LEAD ? rest.lastIndexOf(' ', WIDTH - LEAD) : -1;
      int end = space > 0 ? space : rest.length();
      lines.add(margin + " ".repeat(LEAD - margin.length()) + rest.substring(0, end));
      rest = rest.substring(end).strip();
    }
  }
}
