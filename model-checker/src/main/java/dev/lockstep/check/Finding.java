package dev.lockstep.check;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a tool found, before it is named or compared with any expectation.
 *
 * @param violated the name of the violated property, or empty
 */
record Finding(
    Verdict verdict,
    Obstacle obstacle,
    String message,
    String violated,
    Trace trace,
    Search search,
    List<String> warnings,
    @Nullable AlloyBounds bounds) {

  /** Why the verdict is {@link Verdict#ERROR}. */
  enum Obstacle {
    NONE,
    BAD_INPUT,
    FAILURE,
    ONLY_A_SAMPLE
  }

  /** How much TLC explored, and what it checked there. */
  record Search(long distinct, long generated, List<String> invariants, List<String> properties) {
    static final Search NONE = new Search(0, 0, List.of(), List.of());
  }

  static Finding of(Verdict verdict) {
    return of(verdict, "", Trace.NONE);
  }

  static Finding of(Verdict verdict, String violated, Trace trace) {
    return new Finding(verdict, Obstacle.NONE, "", violated, trace, Search.NONE, List.of(), null);
  }

  static Finding error(CheckerException cause) {
    return of(Verdict.ERROR)
        .blocked(
            cause.badInput() ? Obstacle.BAD_INPUT : Obstacle.FAILURE,
            String.valueOf(cause.getMessage()));
  }

  Finding inconclusive(String text) {
    return blocked(Obstacle.ONLY_A_SAMPLE, text);
  }

  boolean badInput() {
    return obstacle == Obstacle.BAD_INPUT;
  }

  Finding withMessage(String text) {
    return new Finding(verdict, obstacle, text, violated, trace, search, warnings, bounds);
  }

  Finding withTrace(Trace states) {
    return new Finding(verdict, obstacle, message, violated, states, search, warnings, bounds);
  }

  Finding withSearch(Search explored) {
    return new Finding(verdict, obstacle, message, violated, trace, explored, warnings, bounds);
  }

  Finding withWarnings(List<String> texts) {
    return new Finding(
        verdict, obstacle, message, violated, trace, search, List.copyOf(texts), bounds);
  }

  Finding within(AlloyBounds limits) {
    return new Finding(verdict, obstacle, message, violated, trace, search, warnings, limits);
  }

  private Finding blocked(Obstacle cause, String text) {
    return new Finding(Verdict.ERROR, cause, text, violated, trace, search, warnings, bounds);
  }

  void write(Encoder out) {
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

  static Finding read(Decoder in) {
    return new Finding(
        Verdict.valueOf(in.string()),
        Obstacle.valueOf(in.string()),
        in.string(),
        in.string(),
        Trace.read(in),
        new Search(in.count(), in.count(), in.list(in::string), in.list(in::string)),
        in.list(in::string),
        in.bool() ? new AlloyBounds(in.string(), in.integer(), in.integer(), in.bool()) : null);
  }
}
