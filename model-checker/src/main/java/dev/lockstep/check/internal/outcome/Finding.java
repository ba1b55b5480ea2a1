package dev.lockstep.check.internal.outcome;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.Verdict;
import java.util.List;
import java.util.stream.Stream;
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
    Remarks remarks,
    @Nullable Bounds bounds) {
  /** Why the verdict is {@link Verdict#ERROR}. */
  public enum Obstacle {
    NONE,
    BAD_INPUT,
    FAILURE,
    ONLY_A_SAMPLE
  }

  /**
   * What goes with a verdict.
   *
   * @param notes how the check was made, where that may surprise
   * @param printed what the model printed
   */
  public record Remarks(List<String> warnings, List<String> notes, List<String> printed) {
    static final Remarks NONE = new Remarks(List.of(), List.of(), List.of());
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
    return new Finding(
        verdict, Obstacle.NONE, "", violated, trace, Search.NONE, Remarks.NONE, null);
  }

  /**
   * Returns the violation of a property.
   *
   * @param part TLC's name for what fails: the property, a conjunct of it, or a place in the text
   */
  public static Finding violation(Verdict verdict, String property, String part, Trace trace) {
    boolean conjunct = !part.equals(property) && part.matches("[\\w!]+");
    return of(verdict, property, trace)
        .plusNotes(conjunct ? List.of("The part of it that fails is " + part + ".") : List.of());
  }

  public static Finding error(CheckerException cause) {
    return of(Verdict.ERROR)
        .blocked(
            cause.badInput() ? Obstacle.BAD_INPUT : Obstacle.FAILURE,
            String.valueOf(cause.getMessage()));
  }

  public Finding failed(String text) {
    return blocked(Obstacle.FAILURE, text);
  }

  public Finding inconclusive(String text) {
    return blocked(Obstacle.ONLY_A_SAMPLE, text);
  }

  public boolean badInput() {
    return obstacle == Obstacle.BAD_INPUT;
  }

  public Finding withMessage(String text) {
    return new Finding(verdict, obstacle, text, violated, trace, search, remarks, bounds);
  }

  public Finding blaming(String property) {
    return new Finding(verdict, obstacle, message, property, trace, search, remarks, bounds);
  }

  public Finding withTrace(Trace states) {
    return new Finding(verdict, obstacle, message, violated, states, search, remarks, bounds);
  }

  public Finding withSearch(Search explored) {
    return new Finding(verdict, obstacle, message, violated, trace, explored, remarks, bounds);
  }

  public List<String> warnings() {
    return remarks.warnings();
  }

  public Finding withWarnings(List<String> texts) {
    return with(new Remarks(List.copyOf(texts), remarks.notes(), remarks.printed()));
  }

  public Finding plusWarnings(List<String> texts) {
    return withWarnings(Stream.concat(warnings().stream(), texts.stream()).toList());
  }

  public Finding plusNotes(List<String> texts) {
    return with(
        new Remarks(
            warnings(),
            Stream.concat(remarks.notes().stream(), texts.stream()).toList(),
            remarks.printed()));
  }

  public Finding withPrinted(List<String> lines) {
    return with(new Remarks(warnings(), remarks.notes(), List.copyOf(lines)));
  }

  private Finding with(Remarks others) {
    return new Finding(verdict, obstacle, message, violated, trace, search, others, bounds);
  }

  public Finding within(Bounds limits) {
    return new Finding(verdict, obstacle, message, violated, trace, search, remarks, limits);
  }

  private Finding blocked(Obstacle cause, String text) {
    return new Finding(Verdict.ERROR, cause, text, violated, trace, search, remarks, bounds);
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
    out.list(remarks.warnings(), out::string);
    out.list(remarks.notes(), out::string);
    out.list(remarks.printed(), out::string);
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
        new Remarks(in.list(in::string), in.list(in::string), in.list(in::string)),
        in.bool() ? new Bounds(in.string(), in.integer(), in.integer(), in.bool()) : null);
  }
}
