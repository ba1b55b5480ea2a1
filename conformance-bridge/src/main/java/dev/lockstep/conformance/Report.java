package dev.lockstep.conformance;

import dev.lockstep.conformance.internal.family.Family;
import dev.lockstep.conformance.internal.online.Coverage;
import java.nio.file.Path;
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

  /** What the test was of, and what it took. */
  record Effort(
      Optional<Family<?>> family,
      Optional<String> profile,
      boolean dryRun,
      boolean simulated,
      long steps,
      long commands,
      Coverage coverage,
      Cost cost,
      Optional<Cost> estimate) {}

  /** A snapshot of a device that has not been put back, and the command that does it. */
  record Outstanding(Path file, String command) {}

  private final Effort effort;
  private final List<RuleResult> rules;
  private final List<String> notes;
  private final List<Mismatch> mismatches;
  private final List<Mismatch> deviations;
  private final Optional<Outstanding> outstanding;
  private final @Nullable String problem;

  Report(
      Effort effort,
      List<RuleResult> rules,
      List<Mismatch> mismatches,
      List<Mismatch> deviations,
      List<String> notes,
      Optional<Outstanding> outstanding,
      @Nullable String problem) {
    this.effort = effort;
    this.rules = List.copyOf(rules);
    this.notes = List.copyOf(notes);
    this.mismatches = List.copyOf(mismatches);
    this.deviations = List.copyOf(deviations);
    this.outstanding = outstanding;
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
    return effort.profile().orElse("unknown");
  }

  /** Returns the number of requests that were sent for their own sake. */
  public long steps() {
    return effort.steps();
  }

  /** Returns the number of real commands and events, with those of probes and shrinking. */
  public long commands() {
    return effort.commands();
  }

  /** Returns the number of the specifications' states that the device's outcomes led to. */
  public long statesReached() {
    return effort.coverage().states();
  }

  /** Returns how many of the reachable (state, request) pairs were sent. */
  public long pairsCovered() {
    return effort.coverage().covered();
  }

  /** Returns the number of (state, request) pairs that had been found reachable by the end. */
  public long pairsReachable() {
    return effort.coverage().reachable();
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
    return effort.dryRun();
  }

  /**
   * Returns whether the model was too large for a graph, so that no reachable pairs are known but
   * those sent.
   */
  public boolean isSimulated() {
    return effort.simulated();
  }

  /** Returns what the run has used up of the device. */
  public Cost cost() {
    return effort.cost();
  }

  /** Returns about what the run would cost, if this is a dry run. */
  public Optional<Cost> estimate() {
    return effort.estimate();
  }

  /** Returns the snapshot from which the device has yet to be put back, if there is one. */
  public Optional<Path> snapshot() {
    return outstanding.map(Outstanding::file);
  }

  /** Returns the faults whose first rule is waived. That rule fails, but the verdict ignores it. */
  public List<Mismatch> deviations() {
    return deviations;
  }

  /** Returns whether a rule fails only in ways that are waived. */
  public boolean isWaived(String rule) {
    return deviations.stream().anyMatch(known -> known.rules().get(0).equals(rule))
        && mismatches.stream().noneMatch(mismatch -> mismatch.rules().contains(rule));
  }

  boolean hasIdentifiedDevice() {
    return effort.profile().isPresent();
  }

  Optional<Family<?>> family() {
    return effort.family();
  }

  Optional<String> restoreCommand() {
    return outstanding.map(Outstanding::command);
  }

  /** Returns the faults found, each once, but for those that are waived. */
  public List<Mismatch> mismatches() {
    return mismatches;
  }

  @Override
  public String toString() {
    return ReportText.of(this);
  }
}
