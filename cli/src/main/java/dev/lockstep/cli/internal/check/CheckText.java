package dev.lockstep.cli.internal.check;

import dev.lockstep.check.Checker;
import dev.lockstep.check.Result;
import dev.lockstep.check.Verdict;
import dev.lockstep.conformance.tools.text.Plural;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Check results for people. */
final class CheckText {
  private static final String INDENT = "       ";

  private CheckText() {}

  static void print(List<Result> results, PrintWriter out) {
    print(results, false, out);
  }

  /** Prints the results, if need be with the traces of those that are as expected too. */
  static void print(List<Result> results, boolean allTraces, PrintWriter out) {
    int width = results.stream().mapToInt(result -> result.name().length()).max().orElse(0);
    Set<String> warned = new HashSet<>();
    for (Result result : results) {
      String name = result.name() + " ".repeat(width - result.name().length());
      out.printf("%-5s  %s  %s%s%n", status(result), name, outcome(result), outsideTlc(result));
      if (!result.asExpected()) {
        indent(result.message().orElse(""), out);
      }
      // The commands of an Alloy file share its warnings.
      result.warnings().stream()
          .filter(warning -> result.command().isEmpty() || warned.add(warning))
          .forEach(warning -> indent("warning: " + warning, out));
      result.notes().forEach(note -> indent("note: " + note, out));
      result.printed().forEach(line -> indent("printed: " + line, out));
      if (!result.asExpected() || allTraces) {
        indent(result.traceTable(), out);
      }
    }
  }

  /** Only a TLC other than the usual one is worth the room. */
  private static String outsideTlc(Result result) {
    return result
        .tlc()
        .filter(tlc -> !tlc.equals(Checker.bundledTlc()))
        .map(tlc -> "  by " + tlc)
        .orElse("");
  }

  private static void indent(String text, PrintWriter out) {
    text.lines().forEach(line -> out.println(INDENT + line));
  }

  private static String status(Result result) {
    if (result.asExpected()) {
      return "ok";
    }
    if (result.inconclusive()) {
      return "OPEN";
    }
    return result.verdict() == Verdict.ERROR ? "ERROR" : "FAIL";
  }

  private static String outcome(Result result) {
    if (result.inconclusive()) {
      return "no verdict: only simulated  ("
          + Plural.of(result.generatedStates(), "state")
          + " generated)";
    }
    if (result.verdict() == Verdict.ERROR) {
      return result.badInput() ? "error in the input" : "error: no verdict";
    }
    if (result.bounds().isPresent()) {
      return result.verdict() + "  (" + result.bounds().get() + ")";
    }
    String verdict =
        result.verdict() + result.violatedProperty().map(name -> ": " + name).orElse("");
    if (result.distinctStates() == 0 && !result.trace().isEmpty()) {
      return verdict;
    }
    return String.format(
        Locale.ROOT,
        "%s  (%s, %,d generated)",
        verdict,
        Plural.of(result.distinctStates(), "state"),
        result.generatedStates());
  }
}
