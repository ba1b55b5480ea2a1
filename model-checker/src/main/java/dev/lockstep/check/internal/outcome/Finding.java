package dev.lockstep.check.internal.outcome;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.Verdict;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a tool found, before it is named or compared with any expectation.
 *
 * @param violated the name of the violated property, or empty
 */
public record Finding(
    Verdict verdict,
    Obstacle obstacle,
    String message,
    String violated,
    Trace trace,
    Search search,
    List<String> warnings,
    @Nullable Bounds bounds) {

  /** Why the verdict is {@link Verdict#ERROR}. */
  public enum Obstacle {
    NONE,
    BAD_INPUT,
    FAILURE,
    ONLY_A_SAMPLE
  }

  /** The bounds of an Alloy command. */
  public record Bounds(String scope, int steps, int bitWidth, boolean overflowExcluded) {}

  /** How much TLC explored, and what it checked there. */
  public record Search(
      long distinct, long generated, List<String> invariants, List<String> properties) {
    static final Search NONE = new Search(0, 0, List.of(), List.of());
  }

  public static Finding of(Verdict verdict) {
    return of(verdict, "", Trace.NONE);
  }

  public static Finding of(Verdict verdict, String violated, Trace trace) {
    return new Finding(verdict, Obstacle.NONE, "", violated, trace, Search.NONE, List.of(), null);
  }

  public static Finding error(CheckerException cause) {
    return of(Verdict.ERROR)
        .blocked(
            cause.badInput() ? Obstacle.BAD_INPUT : Obstacle.FAILURE,
            String.valueOf(cause.getMessage()));
  }

  public Finding inconclusive(String text) {
    return blocked(Obstacle.ONLY_A_SAMPLE, text);
  }

  public boolean badInput() {
    return obstacle == Obstacle.BAD_INPUT;
  }

  public Finding withMessage(String text) {
    return new Finding(verdict, obstacle, text, violated, trace, search, warnings, bounds);
  }

  public Finding withTrace(Trace states) {
    return new Finding(verdict, obstacle, message, violated, states, search, warnings, bounds);
  }

  public Finding withSearch(Search explored) {
    return new Finding(verdict, obstacle, message, violated, trace, explored, warnings, bounds);
  }

  public Finding withWarnings(List<String> texts) {
    return new Finding(
        verdict, obstacle, message, violated, trace, search, List.copyOf(texts), bounds);
  }

  public Finding within(Bounds limits) {
    return new Finding(verdict, obstacle, message, violated, trace, search, warnings, limits);
  }

  private Finding blocked(Obstacle cause, String text) {
    return new Finding(Verdict.ERROR, cause, text, violated, trace, search, warnings, bounds);
  }

  public void write(Encoder out) {
    out.string(verdict.name());
    out.string(obstacle.name());
    out.string(message);
    out.string(violated);
    trace.write(out);
    out.count(search.distinct());
    out.count(search.generated());
    out.list(search.invariants(), out::string);
    out.list(search.properties(), out::string);
    out.list(warnings, out::string);
    out.bool(bounds != null);
    if (bounds != null) {
      out.string(bounds.scope());
      out.integer(bounds.steps());
      out.integer(bounds.bitWidth());
      out.bool(bounds.overflowExcluded());
    }
  }

  public static Finding read(Decoder in) {
    return new Finding(
        Verdict.valueOf(in.string()),
        Obstacle.valueOf(in.string()),
        in.string(),
        in.string(),
        Trace.read(in),
        new Search(in.count(), in.count(), in.list(in::string), in.list(in::string)),
        in.list(in::string),
        in.bool() ? new Bounds(in.string(), in.integer(), in.integer(), in.bool()) : null);
  }
}
