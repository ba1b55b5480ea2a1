package dev.lockstep.conformance;

import dev.lockstep.conformance.internal.engine.Coverage;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The result of a conformance test. Its string form is for people to read. */
public final class Report {

  /** What a test concludes. */
  public enum Verdict {
    /** Every reachable pair was covered, and every answer was allowed. */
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

  private final String profile;
  private final long steps;
  private final long commands;
  private final Coverage coverage;
  private final List<String> untested;
  private final List<Mismatch> mismatches;
  private final @Nullable String problem;

  Report(
      String profile,
      long steps,
      long commands,
      Coverage coverage,
      List<String> untested,
      List<Mismatch> mismatches,
      @Nullable String problem) {
    this.profile = profile;
    this.steps = steps;
    this.commands = commands;
    this.coverage = coverage;
    this.untested = List.copyOf(untested);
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
    return untested;
  }

  /** Returns the faults found. */
  public List<Mismatch> mismatches() {
    return mismatches;
  }

  @Override
  public String toString() {
    List<String> lines = new ArrayList<>();
    mismatches.forEach(mismatch -> lines.add(mismatch + "\n"));
    problem().ifPresent(text -> lines.add(text + "\n"));
    lines.add(
        String.format(
            Locale.ROOT,
            "%s  profile %s: %,d of %,d reachable pairs in %,d states, %,d steps, %,d commands",
            verdict().name(),
            profile,
            pairsCovered(),
            pairsReachable(),
            statesReached(),
            steps,
            commands));
    if (verdict() == Verdict.CONFORMS && !untested.isEmpty()) {
      lines.add("Not tested, for lack of an ability or event: " + String.join(" ", untested));
    }
    return String.join("\n", lines);
  }
}
