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
    boolean badInput,
    String message,
    String violated,
    Trace trace,
    Search search,
    @Nullable AlloyBounds bounds) {

  /** How much TLC explored, and what it checked there. */
  record Search(long distinct, long generated, List<String> invariants, List<String> properties) {
    static final Search NONE = new Search(0, 0, List.of(), List.of());
  }

  static Finding error(CheckerException cause) {
    return new Finding(
        Verdict.ERROR,
        cause.badInput(),
        String.valueOf(cause.getMessage()),
        "",
        Trace.NONE,
        Search.NONE,
        null);
  }

  Finding withMessage(String text) {
    return new Finding(verdict, badInput, text, violated, trace, search, bounds);
  }

  void write(Encoder out) {
    out.string(verdict.name());
    out.bool(badInput);
    out.string(message);
    out.string(violated);
    trace.write(out);
    out.count(search.distinct());
    out.count(search.generated());
    out.list(search.invariants(), out::string);
    out.list(search.properties(), out::string);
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
        in.bool(),
        in.string(),
        in.string(),
        Trace.read(in),
        new Search(in.count(), in.count(), in.list(in::string), in.list(in::string)),
        in.bool() ? new AlloyBounds(in.string(), in.integer(), in.integer(), in.bool()) : null);
  }
}
