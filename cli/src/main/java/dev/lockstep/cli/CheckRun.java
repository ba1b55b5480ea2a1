package dev.lockstep.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.check.Checker;
import dev.lockstep.check.Model;
import dev.lockstep.check.Result;
import dev.lockstep.check.Verdict;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** The results of checking some models, in the order of the models. */
record CheckRun(List<Result> results) {
  /** Checks models side by side, one on each core. */
  static CheckRun of(Checker checker, List<Model> models, ProgressLine line) {
    AtomicInteger done = new AtomicInteger();
    Checker reporting =
        checker.withProgress(
            progress ->
                line.show(
                    "["
                        + done
                        + "/"
                        + models.size()
                        + "] "
                        + progress.name()
                        + (progress.distinctStates() > 0
                            ? "  " + CheckText.count(progress.distinctStates(), "state")
                            : "")));
    List<List<Result>> results =
        Cores.map(
            models,
            model -> {
              List<Result> checked = reporting.check(model);
              done.incrementAndGet();
              return checked;
            });
    return new CheckRun(results.stream().flatMap(List::stream).toList());
  }

  ExitCode exitCode() {
    return results.stream()
        .map(CheckRun::exitCode)
        .reduce(ExitCode::and)
        .orElse(ExitCode.NO_VERDICT);
  }

  private static ExitCode exitCode(Result result) {
    if (result.verdict() == Verdict.ERROR) {
      return result.badInput() ? ExitCode.BAD_INPUT : ExitCode.NO_VERDICT;
    }
    return result.asExpected() ? ExitCode.AS_EXPECTED : ExitCode.VIOLATION;
  }

  /** Prints a line for each result, the details of each that is not as expected, and a total. */
  void print(PrintWriter out) {
    CheckText.print(results, out);
    long unexpected = results.stream().filter(result -> !result.asExpected()).count();
    out.println();
    out.println(
        CheckText.count(results.size(), "result")
            + (unexpected == 0 ? ", all as expected." : ", " + unexpected + " not as expected."));
  }

  /** Prints only the results that are not as expected. */
  void printFailures(PrintWriter out) {
    CheckText.print(results.stream().filter(result -> !result.asExpected()).toList(), out);
  }

  JunitXml.Suite junit() {
    return new JunitXml.Suite("models", results.stream().map(CheckRun::junit).toList());
  }

  private static JunitXml.Case junit(Result result) {
    StringWriter text = new StringWriter();
    CheckText.print(List.of(result), new PrintWriter(text));
    JunitXml.End failure =
        result.verdict() == Verdict.ERROR ? JunitXml.End.NO_VERDICT : JunitXml.End.FAILED;
    return new JunitXml.Case(
        result.name(), result.asExpected() ? JunitXml.End.PASSED : failure, text.toString());
  }

  ObjectNode json() {
    return CheckJson.of(results);
  }
}
