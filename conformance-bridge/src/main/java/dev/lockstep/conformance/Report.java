package dev.lockstep.conformance;

import dev.lockstep.conformance.internal.engine.Coverage;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The result of a conformance test. Its string form is for people to read. */
public final class Report {

  /** What a test concludes. */
  public enum Verdict {
    /** The suite was covered, and every answer was allowed. */
    CONFORMS,
    /** An answer was not allowed. */
    MISMATCH,
    /** No wrong answer was seen, but the test could not be carried through. */
    INCOMPLETE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static final String DRY_RUN = "This was a dry run: the device was only identified.";

  private final String profile;
  private final long steps;
  private final long commands;
  private final Coverage coverage;
  private final List<RuleResult> rules;
  private final List<String> notes;
  private final List<Mismatch> mismatches;
  private final @Nullable String problem;

  Report(
      String profile,
      long steps,
      long commands,
      Coverage coverage,
      List<RuleResult> rules,
      List<Mismatch> mismatches,
      List<String> notes,
      @Nullable String problem) {
    this.profile = profile;
    this.steps = steps;
    this.commands = commands;
    this.coverage = coverage;
    this.rules = List.copyOf(rules);
    this.notes = List.copyOf(notes);
    this.mismatches = List.copyOf(mismatches);
    this.problem = problem;
  }

  /** Returns the conclusion. */
  public Verdict verdict() {
    if (!mismatches.isEmpty()) {
      return Verdict.MISMATCH;
    }
    return problem == null ? Verdict.CONFORMS : Verdict.INCOMPLETE;
  }

  /** Returns why the test could not be carried through, if it could not. */
  public Optional<String> problem() {
    return Optional.ofNullable(problem);
  }

  /** Returns the profile that the device identified itself as. */
  public String profile() {
    return profile;
  }

  /** Returns the number of requests that were sent for their own sake. */
  public long steps() {
    return steps;
  }

  /** Returns the number of real commands and events, with those of probes and shrinking. */
  public long commands() {
    return commands;
  }

  /** Returns the number of the specifications' states that the device's outcomes led to. */
  public long statesReached() {
    return coverage.states();
  }

  /** Returns how many of the reachable (state, request) pairs were sent. */
  public long pairsCovered() {
    return coverage.covered();
  }

  /** Returns the number of (state, request) pairs that had been found reachable by the end. */
  public long pairsReachable() {
    return coverage.reachable();
  }

  /** Returns the ids of the rules and open points that no request put to the test. */
  public List<String> untested() {
    return rules.stream()
        .filter(rule -> rule.status() == RuleResult.Status.NOT_TESTED)
        .map(RuleResult::id)
        .toList();
  }

  /** Returns the result for each rule and open point of the device's family. */
  public List<RuleResult> rules() {
    return rules;
  }

  /** Returns what else the device's owner should know, such as what was not put back. */
  public List<String> notes() {
    return notes;
  }

  /** Returns whether this is a dry run that was carried through. Its verdict is incomplete. */
  public boolean isDryRun() {
    return DRY_RUN.equals(problem);
  }

  /** Returns the faults found, each once. */
  public List<Mismatch> mismatches() {
    return mismatches;
  }

  @Override
  public String toString() {
    return ReportText.of(this);
  }
}
