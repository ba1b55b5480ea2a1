package dev.lockstep.cli;

import dev.lockstep.cli.internal.output.ExitCode;
import dev.lockstep.cli.internal.output.ProgressLine;
import dev.lockstep.conformance.tools.Library;
import dev.lockstep.conformance.tools.results.BadLine;
import dev.lockstep.conformance.tools.results.Judgement;
import dev.lockstep.conformance.tools.results.Judgement.Verdict;
import dev.lockstep.conformance.tools.results.Rule;
import dev.lockstep.conformance.tools.results.StatementResult;
import dev.lockstep.conformance.tools.script.Runner;
import dev.lockstep.conformance.tools.script.Script;
import dev.lockstep.conformance.tools.script.Statement;
import dev.lockstep.conformance.tools.text.Printable;
import java.io.PrintWriter;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Prints what {@code run} sends and is answered, and keeps the count. */
final class Transcript {
  private static final int LONGEST = 1000;

  /** Up to 105 characters that end at a space, or else one word. */
  private static final Pattern PIECE = Pattern.compile("\\S.{0,104}(?= |$)|\\S+");

  private final PrintWriter out;
  private final PrintWriter err;
  private final ProgressLine progress;
  private final Library library;
  private int allowed;
  private int unjudged;
  private int mismatches;
  private int met;
  private int missed;

  Transcript(PrintWriter out, PrintWriter err, ProgressLine progress, Library library) {
    this.library = library;
    this.out = out;
    this.err = err;
    this.progress = progress;
  }

  boolean hasFailure() {
    return mismatches + missed > 0;
  }

  /**
   * Runs a script up to its first failure, since what follows may count on it.
   *
   * @param mustJudge whether a run in which nothing was compared lacks a verdict
   */
  ExitCode play(Script script, Runner runner, boolean mustJudge) {
    String where = "before line 1";
    for (Statement statement : script.statements()) {
      if (hasFailure()) {
        break;
      }
      where = "at line " + statement.line();
      out.printf("%3s> %s%n", statement.line(), statement.text());
      try {
        show(runner.run(statement));
      } catch (BadLine e) {
        err.println("lockstep: line " + statement.line() + ": " + e.getMessage());
        return ExitCode.BAD_INPUT;
      }
    }
    out.println();
    if (hasFailure()) {
      out.println(
          "Stopped "
              + where
              + ": "
              + (mismatches > 0 ? "an answer is not allowed." : "an expectation is not met."));
      return ExitCode.VIOLATION;
    }
    out.printf(
        "Answers allowed: %s. Unjudged: %s. Expectations met: %s.%n", allowed, unjudged, met);
    // With no answer at all, an expectation can only have named the rule of an event.
    if (mustJudge && allowed == 0 && (met == 0 || unjudged == 0)) {
      out.println("Nothing could be judged, so there is no verdict.");
      return ExitCode.NO_VERDICT;
    }
    return ExitCode.AS_EXPECTED;
  }

  void show(StatementResult result) {
    progress.show("");
    if (result instanceof StatementResult.Sent sent) {
      for (int i = 0; i < sent.judgements().size(); i++) {
        show(sent.judgements().get(i), i == sent.judgements().size() - 1 ? sent.data() : "");
      }
    } else if (result instanceof StatementResult.Known known) {
      known.facts().forEach(fact -> row("state", fact));
    } else if (result instanceof StatementResult.Compared compared && compared.miss().isPresent()) {
      missed++;
      row("NOT MET", compared.miss().get());
    } else {
      met++;
      out.println("     met");
    }
  }

  private void show(Judgement judgement, String data) {
    boolean wrong = judgement.verdict() == Verdict.MISMATCH;
    switch (judgement.verdict()) {
      case ALLOWED -> allowed += judgement.answer().isEmpty() ? 0 : 1;
      case OUTSIDE -> unjudged += judgement.answer().isEmpty() ? 0 : 1;
      case MISMATCH -> mismatches++;
    }
    row("sent", judgement.request());
    row(wrong ? "MISMATCH" : "answer", judgement.answer());
    row("data", data);
    judgement.others().forEach(other -> row(wrong ? "allowed" : "or", other));
    if (!wrong) {
      judgement.changes().forEach(change -> row("now", change));
    }
    for (String id : judgement.rules()) {
      Rule rule = library.rule(id);
      String label = rule.kind() == Rule.Kind.OPEN ? "open" : "rule";
      row(label, rule.cited());
    }
    row(judgement.verdict() == Verdict.OUTSIDE ? "unjudged" : "note", judgement.note());
  }

  void say(List<String> lines) {
    lines.forEach(out::println);
  }

  /** Prints a text beside its label, on as many lines as it takes: none if it is empty. */
  private void row(String label, String text) {
    Matcher pieces = PIECE.matcher(Printable.excerpt(text.replace("\t", "  "), LONGEST));
    for (String shown = label; pieces.find(); shown = "") {
      out.printf("     %-8s  %s%n", shown, pieces.group().strip());
    }
  }
}
