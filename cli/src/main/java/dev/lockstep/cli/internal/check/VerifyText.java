package dev.lockstep.cli.internal.check;

import dev.lockstep.check.Result;
import dev.lockstep.cli.internal.output.ExitCode;
import dev.lockstep.conformance.Report;
import dev.lockstep.conformance.tools.Library;
import dev.lockstep.conformance.tools.results.Rule;
import dev.lockstep.conformance.tools.text.Plural;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The summary of the main job. */
public final class VerifyText {

  private VerifyText() {}

  public static void print(Verification verification, PrintWriter out) {
    verification.checks().printFailures(out);
    for (Verification.Tested tested : verification.devices()) {
      if (tested.report().verdict() != Report.Verdict.CONFORMS) {
        out.println(tested.report() + "\n");
      }
    }
    models(verification.checks().results(), out);
    if (verification.devices().isEmpty()) {
      out.println("\nNOT VERIFIED: a model is not as recorded, so nothing was replayed.");
      return;
    }
    rules(verification.untested(), out);
    findings(verification.findings(), out);
    out.println();
    int width =
        verification.devices().stream()
            .mapToInt(tested -> tested.name().length())
            .reduce(18, Math::max);
    String row = "%-" + width + "s  %-10s  %7s  %18s  %6s  %9s%n";
    out.printf(row, "Reference", "Verdict", "States", "Reachable pairs", "", "Steps");
    verification.devices().forEach(tested -> device(tested, row, out));
    out.println();
    out.println(verification.exitCode() == ExitCode.AS_EXPECTED ? "Verified." : "NOT VERIFIED.");
  }

  private static void models(List<Result> results, PrintWriter out) {
    List<Result> tla = results.stream().filter(result -> result.command().isEmpty()).toList();
    List<Result> alloy = results.stream().filter(result -> result.command().isPresent()).toList();
    out.printf(
        "TLA+      %s: %s, %s%n",
        recorded(tla, "model"),
        Plural.of(tla.stream().mapToLong(Result::distinctStates).sum(), "state"),
        Plural.of(tla.stream().mapToLong(Result::generatedStates).sum(), "transition"));
    out.println("Alloy     " + recorded(alloy, "command"));
  }

  private static String recorded(List<Result> results, String noun) {
    long expected = results.stream().filter(Result::asExpected).count();
    return expected + " of " + Plural.of(results.size(), noun) + " as recorded";
  }

  private static void rules(List<String> untested, PrintWriter out) {
    out.printf(
        "Rules     %s and %s, %s; %s checked in the models%n",
        Plural.of(entries(Rule.Kind.RULE), "device rule"),
        Plural.of(entries(Rule.Kind.OPEN), "open point"),
        untested.isEmpty() ? "all replayed" : "not replayed: " + String.join(" ", untested),
        Plural.of(entries(Rule.Kind.HOST), "host rule"));
  }

  private static long entries(Rule.Kind kind) {
    return Library.bundled().rules().stream().filter(rule -> rule.kind() == kind).count();
  }

  private static void findings(Map<String, Boolean> findings, PrintWriter out) {
    List<String> failed =
        findings.entrySet().stream().filter(e -> !e.getValue()).map(Map.Entry::getKey).toList();
    out.printf(
        "Findings  %d shown in the models, %d acted out on a reference device%s%n",
        entries(Rule.Kind.FINDING),
        findings.size() - failed.size(),
        failed.isEmpty() ? "" : "; not reproduced: " + String.join(" ", failed));
  }

  private static void device(Verification.Tested tested, String row, PrintWriter out) {
    Report report = tested.report();
    // Rounded down, so that 100% means all.
    long percent = 100 * report.pairsCovered() / Math.max(1, report.pairsReachable());
    out.printf(
        row,
        tested.name(),
        report.verdict(),
        number(report.statesReached()),
        number(report.pairsCovered()) + "/" + number(report.pairsReachable()),
        percent + "%",
        number(report.steps()));
  }

  private static String number(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }
}
