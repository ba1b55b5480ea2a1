package dev.lockstep.cli;

import dev.lockstep.conformance.tools.explain.Producers;
import dev.lockstep.conformance.tools.results.Example;
import dev.lockstep.conformance.tools.results.Formula;
import dev.lockstep.conformance.tools.results.Rule;
import dev.lockstep.conformance.tools.results.StatusCode;
import dev.lockstep.conformance.tools.text.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The answers of {@code explain}, for a reader. */
final class ExplainText {
  private ExplainText() {}

  static List<String> list(List<Rule> rules) {
    return Table.aligned(
        rules.stream().map(rule -> rule.id() + "\t" + rule.level() + "\t" + rule.text()).toList());
  }

  /** Takes the folder from which the formulas name their files. */
  static List<String> entry(
      Rule rule, List<Formula> formulas, List<Example> examples, String folder) {
    List<String> lines = new ArrayList<>();
    lines.add((rule.id() + "  " + rule.text()).strip());
    lines.add("");
    if (!rule.source().isEmpty()) {
      lines.add("Source: " + rule.source());
    }
    lines.add("Kind:   " + kind(rule));
    if (rule.level() != Rule.Level.NONE) {
      lines.add("Level:  " + rule.level() + " (" + rule.level().meaning() + ")");
    }
    for (Example example : examples) {
      lines.add("");
      lines.add(heading(rule) + ", from " + example.model() + ":");
      lines.addAll(steps(example));
    }
    for (Formula formula : formulas) {
      lines.add("");
      lines.add(formula.language() + ", " + folder + formula.file() + ":" + formula.line());
      formula.text().lines().forEach(line -> lines.add("  " + line));
    }
    return lines;
  }

  static List<String> statuses(Map<StatusCode, Producers> readings) {
    List<String> lines = new ArrayList<>();
    readings.forEach(
        (status, producers) -> {
          if (!lines.isEmpty()) {
            lines.addAll(List.of("", "Or it is:", ""));
          }
          lines.addAll(status(status, producers));
        });
    return lines;
  }

  private static List<String> status(StatusCode status, Producers producers) {
    List<String> lines = new ArrayList<>();
    lines.add(
        status.title()
            + " "
            + status.code()
            + status.meaning().map(name -> "  " + name).orElse(""));
    status.remarks().forEach(remark -> lines.add(remark + "."));
    if (!status.notation().isEmpty()) {
      lines.add(status.notation() + ".");
    }
    lines.add("");
    lines.add(producers.named().isEmpty() ? "No rule names this status." : "Produced by:");
    lines.addAll(cited(producers.named()));
    if (!producers.unnamed().isEmpty()) {
      lines.add("");
      lines.add("These allow any error of some kind, and so this one too:");
      lines.addAll(cited(producers.unnamed()));
    }
    return lines;
  }

  private static List<String> cited(List<Rule> rules) {
    return Table.aligned(
        rules.stream()
            .map(rule -> "  " + rule.id() + "\t" + rule.text() + " (" + rule.source() + ")")
            .toList());
  }

  private static List<String> steps(Example example) {
    List<String> table = example.lines();
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < table.size(); i++) {
      Example.Step step = example.steps().get(i);
      lines.add(step.shows() ? ">" + table.get(i).substring(1) : table.get(i));
      step.alternatives().forEach(outcome -> lines.add("       allowed  " + outcome));
    }
    return lines;
  }

  private static String kind(Rule rule) {
    return switch (rule.kind()) {
      case RULE -> "a rule, which binds the device";
      case OPEN -> "an open point, at which the device may choose";
      case HOST -> "a rule that binds the host";
      case FINDING -> "a finding: a consequence of the standard as written";
    };
  }

  private static String heading(Rule rule) {
    return switch (rule.kind()) {
      case RULE, OPEN -> "Shortest example";
      case HOST -> "Shortest example of an update that keeps the host's rules";
      case FINDING -> "Shortest counterexample";
    };
  }
}
