package dev.lockstep.cli;

import dev.lockstep.cli.internal.output.JunitXml;
import dev.lockstep.conformance.tools.Library;
import dev.lockstep.conformance.tools.results.AuditReport;
import dev.lockstep.conformance.tools.results.Remark;
import dev.lockstep.conformance.tools.results.Rule;
import dev.lockstep.conformance.tools.text.Table;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** An audit for people, as text and as JUnit cases. */
final class AuditText {
  private static final int SHOWN = 10;

  private final Library library;

  AuditText(Library library) {
    this.library = library;
  }

  void print(AuditReport report, PrintWriter out) {
    tell(report.story(), out);
    report.mismatches().kept().forEach(mismatch -> out.println(of(mismatch) + "\n"));
    more(report.mismatches().total() - report.mismatches().kept().size(), "mismatches", out);
    report.hostFindings().kept().forEach(remark -> out.println(hostFinding(remark) + "\n"));
    more(report.hostFindings().total() - report.hostFindings().kept().size(), "host mistakes", out);
    report.unseen().kept().forEach(remark -> out.println(unseen(remark) + "\n"));
    more(report.unseen().total() - report.unseen().kept().size(), "in doubt", out);
    report.waived().kept().forEach(remark -> out.println(aside("WAIVED", remark) + "\n"));
    more(report.waived().total() - report.waived().kept().size(), "waived", out);
    List<Remark> unjudged = report.unjudged().kept().stream().limit(SHOWN).toList();
    for (Remark remark : unjudged) {
      out.println(
          "Not judged, " + where(remark.line(), remark.controller()) + ": " + remark.text() + ".");
    }
    more(report.unjudged().total() - unjudged.size(), "not judged", out);
    report.notes().forEach(note -> out.println(note + "."));
    out.println(summary(report));
  }

  private static void tell(AuditReport.Story story, PrintWriter out) {
    story.outcomes().forEach(outcome -> out.println(outcome + "."));
    List<Remark> events = story.events().kept().stream().limit(SHOWN).toList();
    Table.aligned(
            events.stream()
                .map(
                    event ->
                        "  " + where(event.line(), event.controller()) + "\t" + event.text() + ".")
                .toList())
        .forEach(out::println);
    more(story.events().total() - events.size(), "events", out);
    if (!story.outcomes().isEmpty()) {
      out.println();
    }
  }

  /** Returns a case for each thing found, and one for the verdict. */
  JunitXml.Suite junit(String name, AuditReport report) {
    List<JunitXml.Case> cases = new ArrayList<>();
    for (AuditReport.Mismatch mismatch : report.mismatches().kept()) {
      String title = title(mismatch.last().judgement().rules(), mismatch.last().line());
      cases.add(new JunitXml.Case(title, JunitXml.End.FAILED, of(mismatch)));
    }
    for (Remark remark : report.hostFindings().kept()) {
      String title = "Host: " + title(remark.rules(), remark.line());
      cases.add(new JunitXml.Case(title, JunitXml.End.FAILED, hostFinding(remark)));
    }
    for (Remark remark : report.unseen().kept()) {
      String title = "In doubt: " + title(remark.rules(), remark.line());
      cases.add(new JunitXml.Case(title, JunitXml.End.SKIPPED, unseen(remark)));
    }
    for (Remark remark : report.waived().kept()) {
      cases.add(
          new JunitXml.Case(
              "Waived: " + title(remark.rules(), remark.line()),
              JunitXml.End.SKIPPED,
              aside("WAIVED", remark)));
    }
    JunitXml.End end =
        switch (report.verdict()) {
          case CONFORMS -> JunitXml.End.PASSED;
          case MISMATCH -> JunitXml.End.FAILED;
          case INCOMPLETE -> JunitXml.End.NO_VERDICT;
        };
    String text = summary(report) + "\n" + String.join("\n", report.notes());
    cases.add(new JunitXml.Case("The device conforms", end, text.strip()));
    return new JunitXml.Suite(name, cases);
  }

  String of(AuditReport.Mismatch mismatch) {
    AuditReport.Step last = mismatch.last();
    List<String> rows = new ArrayList<>();
    for (AuditReport.Step step : mismatch.trace()) {
      String answer =
          step.equals(last) || step.judgement().answer().isEmpty()
              ? ""
              : ": " + step.judgement().answer();
      rows.add(
          step.requestLine()
              + "\t"
              + (library.isBundled() ? step.controller() + "\t" : "")
              + step.judgement().request()
              + answer);
    }
    List<String> lines = new ArrayList<>();
    lines.add("MISMATCH  " + where(last.line(), last.controller()));
    last.judgement().rules().forEach(id -> lines.add("  " + rule(id)));
    lines.add("");
    Table.aligned(rows).forEach(row -> lines.add("  " + row));
    last.judgement().others().forEach(other -> lines.add("       allowed   " + other));
    lines.add("       observed  " + last.judgement().answer());
    if (!library.isBundled() && !last.judgement().note().isEmpty()) {
      lines.add("  " + last.judgement().note() + ".");
    }
    return String.join("\n", lines);
  }

  private String hostFinding(Remark remark) {
    return "HOST MISTAKE  "
        + where(remark.line(), remark.controller())
        + "\n  "
        + remark.text()
        + "."
        + remark.rules().stream().map(id -> "\n  " + rule(id)).collect(Collectors.joining());
  }

  private static String unseen(Remark remark) {
    return aside("IN DOUBT", remark);
  }

  private static String aside(String heading, Remark remark) {
    return heading
        + "  "
        + where(remark.line(), remark.controller())
        + "  "
        + String.join(", ", remark.rules())
        + "\n  "
        + remark.text()
        + ".";
  }

  private static String summary(AuditReport report) {
    String device =
        switch (report.verdict()) {
          case CONFORMS ->
              report.waived().total() > 0
                  ? "No answer of the device is certainly wrong, other than as waived"
                  : report.unseen().total() + report.unjudged().total() == 0
                      ? "The device conforms, as far as this log shows"
                      : "No answer of the device is certainly wrong";
          case MISMATCH -> "The device gave " + count(report.mismatches().total(), "wrong answer");
          case INCOMPLETE -> "Incomplete. " + report.problem().orElseThrow();
        };
    long mistakes = report.hostFindings().total();
    String host = mistakes == 0 ? "" : " The host made " + count(mistakes, "mistake") + ".";
    String doubt =
        report.unseen().total() == 0 ? "" : " In doubt: " + report.unseen().total() + ".";
    return String.format(
        Locale.ROOT,
        "%s.%s%s%nJudged %s; the log has %s in %s%s.",
        device,
        host,
        doubt,
        count(report.steps(), "step"),
        count(report.commands(), "request"),
        count(report.lines(), "line"),
        report.format().isEmpty() ? "" : " (" + report.format() + ")");
  }

  private static void more(long count, String what, PrintWriter out) {
    if (count > 0) {
      out.println("... and " + count + " more " + what + ", which are not listed.");
    }
  }

  private static String title(List<String> rules, long line) {
    return String.join(", ", rules) + " at line " + line;
  }

  private static String where(long line, String controller) {
    return "line " + line + (controller.isEmpty() ? "" : " (" + controller + ")");
  }

  Rule.Level level(String id) {
    return library.rule(id).level();
  }

  private String rule(String id) {
    Rule rule = library.rule(id);
    return rule.cited()
        + (rule.level() == Rule.Level.SHOULD
            ? ". This is advice, which --waive " + id + " lets pass"
            : "");
  }

  private static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
