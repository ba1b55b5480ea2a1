package dev.lockstep.cli;

import dev.lockstep.check.Result;
import dev.lockstep.check.Verdict;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;

/** Check results for people. */
final class CheckText {
  private static final String INDENT = "       ";

  private CheckText() {}

  static void print(List<Result> results, PrintWriter out) {
    int width = results.stream().mapToInt(result -> result.name().length()).max().orElse(0);
    for (Result result : results) {
      String name = result.name() + " ".repeat(width - result.name().length());
      out.printf("%-5s  %s  %s%n", status(result), name, outcome(result));
      if (!result.asExpected()) {
        result.message().stream()
            .flatMap(String::lines)
            .forEach(line -> out.println(INDENT + line));
        TraceTable.lines(result.trace(), result.loopIndex())
            .forEach(line -> out.println(INDENT + line));
      }
    }
  }

  /** Returns a number with its noun, as in "1,024 states". */
  static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  private static String status(Result result) {
    if (result.asExpected()) {
      return "ok";
    }
    return result.verdict() == Verdict.ERROR ? "ERROR" : "FAIL";
  }

  private static String outcome(Result result) {
    if (result.verdict() == Verdict.ERROR) {
      return result.badInput() ? "error in the input" : "error: no verdict";
    }
    if (result.bounds().isPresent()) {
      return result.verdict() + "  (" + result.bounds().get() + ")";
    }
    return String.format(
        Locale.ROOT,
        "%s%s  (%s, %,d generated)",
        result.verdict(),
        result.violatedProperty().map(name -> ": " + name).orElse(""),
        count(result.distinctStates(), "state"),
        result.generatedStates());
  }
}
