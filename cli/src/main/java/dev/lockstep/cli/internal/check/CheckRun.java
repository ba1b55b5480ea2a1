package dev.lockstep.cli.internal.check;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.check.Checker;
import dev.lockstep.check.Model;
import dev.lockstep.check.Result;
import dev.lockstep.check.Verdict;
import dev.lockstep.cli.internal.output.ExitCode;
import dev.lockstep.cli.internal.output.JunitXml;
import dev.lockstep.cli.internal.output.ProgressLine;
import dev.lockstep.conformance.tools.parallel.Cores;
import dev.lockstep.conformance.tools.text.Plural;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** The results of checking some models, in the order of the models. */
public record CheckRun(List<Result> results) {
  /** Checks models side by side, one on each core. */
  public static CheckRun of(Checker checker, List<Model> models, ProgressLine line) {
    return of(checker, models, 1, true, line);
  }

  /**
   * Checks as many models side by side as there are cores for.
   *
   * @param alloyInTurn whether Alloy runs in this JVM, where it solves one command at a time
   */
  public static CheckRun of(
      Checker checker, List<Model> models, int coresEach, boolean alloyInTurn, ProgressLine line) {
    AtomicInteger done = new AtomicInteger();
    Checker reporting =
        checker.withProgress(
            progress -> line.show("[" + done + "/" + models.size() + "] ", progress));
    Map<Model, List<Result>> results = new ConcurrentHashMap<>();
    Cores.map(
        jobs(models, alloyInTurn),
        coresEach,
        job -> {
          for (Model model : job) {
            results.put(model, reporting.check(model));
            done.incrementAndGet();
          }
          return job;
        });
    return new CheckRun(
        models.stream().flatMap(model -> requireNonNull(results.get(model)).stream()).toList());
  }

  /**
   * The files that would only wait for each other make one job. It is the longest, so the first.
   */
  private static List<List<Model>> jobs(List<Model> models, boolean alloyInTurn) {
    List<Model> inTurn = new ArrayList<>();
    List<List<Model>> jobs = new ArrayList<>(List.of(inTurn));
    for (Model model : models) {
      if (alloyInTurn && model.config().isEmpty()) {
        inTurn.add(model);
      } else {
        jobs.add(List.of(model));
      }
    }
    return jobs;
  }

  public ExitCode exitCode() {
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
  public void print(boolean allTraces, PrintWriter out) {
    CheckText.print(results, allTraces, out);
    long open = results.stream().filter(Result::inconclusive).count();
    long unexpected = results.stream().filter(result -> !result.asExpected()).count() - open;
    long warnings = results.stream().mapToLong(result -> result.warnings().isEmpty() ? 0 : 1).sum();
    out.println();
    out.println(
        Plural.of(results.size(), "result")
            + (unexpected + open == 0 ? ", all as expected" : "")
            + (unexpected > 0 ? ", " + unexpected + " not as expected" : "")
            + (open > 0 ? ", " + open + " only simulated" : "")
            + (warnings > 0 ? ", " + warnings + " with warnings." : "."));
  }

  /** Prints only the results that are not as expected. */
  void printFailures(PrintWriter out) {
    CheckText.print(results.stream().filter(result -> !result.asExpected()).toList(), out);
  }

  public JunitXml.Suite junit() {
    return new JunitXml.Suite("models", results.stream().map(CheckRun::junit).toList());
  }

  private static JunitXml.Case junit(Result result) {
    StringWriter text = new StringWriter();
    CheckText.print(List.of(result), new PrintWriter(text));
    return new JunitXml.Case(result.name(), end(result), text.toString());
  }

  private static JunitXml.End end(Result result) {
    if (result.verdict() == Verdict.ERROR) {
      return result.inconclusive() ? JunitXml.End.SKIPPED : JunitXml.End.NO_VERDICT;
    }
    return result.asExpected() ? JunitXml.End.PASSED : JunitXml.End.FAILED;
  }

  public ObjectNode json() {
    return CheckJson.of(results);
  }
}
