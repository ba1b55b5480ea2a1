package dev.lockstep.check;

import dev.lockstep.check.internal.outcome.Finding;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The outcome of checking one TLC model or one Alloy command. */
public final class Result {
  /**
   * How a finding is to be judged.
   *
   * @param objection how it differs from the record, which is empty if it does not, and null if no
   *     record applies
   * @param partial whether it comes from less than the model as its files have it
   */
  private record Terms(@Nullable String objection, boolean strict, boolean partial) {}

  /** What was checked, and by which TLC. A part that does not apply is empty. */
  private record Origin(String model, String command, String tlc) {}

  private final Origin origin;
  private final Finding finding;
  private final boolean passesUnrecorded;
  private final Terms terms;

  Result(String model, String command, Finding finding, boolean passes) {
    this(new Origin(model, command, ""), finding, passes, new Terms(null, false, false));
  }

  private Result(Origin origin, Finding finding, boolean passesUnrecorded, Terms terms) {
    this.origin = origin;
    this.finding = finding;
    this.passesUnrecorded = passesUnrecorded;
    this.terms = terms;
  }

  /** Returns the model's name, followed for an Alloy command by a colon and the command's name. */
  public String name() {
    return origin.model() + command().map(name -> ":" + name).orElse("");
  }

  /** Returns the name of the Alloy command. */
  public Optional<String> command() {
    return unlessEmpty(origin.command());
  }

  public Verdict verdict() {
    return finding.verdict();
  }

  /**
   * Tells whether this is a pass. A recorded model must match its record. Any other TLC model must
   * hold. An Alloy command must meet its {@code expect}; without one, a check must hold and a run
   * must have an instance. Errors and vacuous checks never pass, nor does a warning in a strict
   * check.
   */
  public boolean asExpected() {
    return passesLeniently() && !failsByWarning();
  }

  /** Tells whether the verdict is an error in the files, rather than a crash or a limit. */
  public boolean badInput() {
    return finding.badInput();
  }

  /**
   * Tells whether this is a simulation that found no violation. That proves nothing, so its verdict
   * is {@link Verdict#ERROR} and it is not a pass.
   */
  public boolean inconclusive() {
    return finding.obstacle() == Finding.Obstacle.ONLY_A_SAMPLE;
  }

  /** Returns the reasons to doubt that the model checks what was meant. */
  public List<String> warnings() {
    return finding.warnings();
  }

  /**
   * Returns remarks on how the check was made, such as why it had one worker. They are no reason
   * for doubt.
   */
  public List<String> notes() {
    return finding.remarks().notes();
  }

  /** Returns the lines that a TLC model wrote with {@code Print} and {@code PrintT}. */
  public List<String> printed() {
    return finding.remarks().printed();
  }

  /** Returns the version of the TLC that gave this result, and where it came from. */
  public Optional<String> tlc() {
    return unlessEmpty(origin.tlc());
  }

  /** Returns the cause of an error, or how the result differs from what was expected. */
  public Optional<String> message() {
    return unlessEmpty(
        Stream.of(
                finding.message(),
                terms.objection(),
                failsByWarning() ? "A warning is a failure in a strict check." : "")
            .filter(part -> part != null && !part.isEmpty())
            .collect(Collectors.joining("\n")));
  }

  /** Returns the violated invariant, property or assertion, if the tool can tell which it is. */
  public Optional<String> violatedProperty() {
    return unlessEmpty(finding.violated());
  }

  /** Returns the number of distinct states that TLC found, or 0 for Alloy. */
  public long distinctStates() {
    return finding.search().distinct();
  }

  /** Returns the number of states that TLC generated, repeats included, or 0 for Alloy. */
  public long generatedStates() {
    return finding.search().generated();
  }

  /**
   * Returns the counterexample or instance, which is empty if there is none. A TLC state maps
   * variables to values. An Alloy state maps {@code Sig}, {@code Sig.field} and {@code $skolem}
   * names to sets: of atoms or integers for a unary relation, and of sequences for any other.
   */
  public List<Map<String, Value>> trace() {
    return finding.trace().states();
  }

  /**
   * Returns the action that leaves each state of a TLC trace, such as {@code Send(p1, 2)}. The last
   * state has one only in a lasso. A name is empty for stuttering, or if the action has none.
   */
  public List<String> actions() {
    return finding.trace().actions();
  }

  /** Returns the trace for people: numbered steps, each with its action and what it changed. */
  public String traceTable() {
    return TraceTable.of(finding.trace());
  }

  /** Returns the trace as JSON in the Informal Trace Format. */
  public String toItf() {
    return Itf.of(this);
  }

  /** Returns the index of the state that follows the last one, if the trace is a lasso. */
  public OptionalInt loopIndex() {
    int loop = finding.trace().loop();
    return loop < 0 ? OptionalInt.empty() : OptionalInt.of(loop);
  }

  /** Returns the invariants named in the TLC configuration. */
  public List<String> invariants() {
    return finding.search().invariants();
  }

  /** Returns the properties named in the TLC configuration. */
  public List<String> properties() {
    return finding.search().properties();
  }

  /** Returns the bounds of an Alloy command that reached a verdict. */
  public Optional<AlloyBounds> bounds() {
    return Optional.ofNullable(finding.bounds())
        .map(
            bounds ->
                new AlloyBounds(
                    bounds.scope(), bounds.steps(), bounds.bitWidth(), bounds.overflowExcluded()));
  }

  @Override
  public String toString() {
    return name()
        + ": "
        + verdict()
        + violatedProperty().map(name -> " (" + name + ")").orElse("")
        + message().map(text -> ". " + text).orElse("");
  }

  String model() {
    return origin.model();
  }

  /** Tells whether this would be a pass if the model had no record. */
  boolean passesUnrecorded() {
    return passesUnrecorded;
  }

  boolean partial() {
    return terms.partial();
  }

  Result givenBy(String tlc) {
    return new Result(
        new Origin(origin.model(), origin.command(), tlc), finding, passesUnrecorded, terms);
  }

  Result asPartial() {
    return on(new Terms(terms.objection(), terms.strict(), true));
  }

  Result strictly() {
    return on(new Terms(terms.objection(), true, terms.partial()));
  }

  Result unjudged() {
    return on(new Terms(null, terms.strict(), terms.partial()));
  }

  Result accepted() {
    return on(new Terms("", terms.strict(), terms.partial()));
  }

  Result rejected(String reason) {
    String earlier = terms.objection() == null ? "" : terms.objection();
    return on(new Terms((earlier + "\n" + reason).strip(), terms.strict(), terms.partial()));
  }

  private Result on(Terms newTerms) {
    return new Result(origin, finding, passesUnrecorded, newTerms);
  }

  private boolean passesLeniently() {
    return terms.objection() == null ? passesUnrecorded : terms.objection().isEmpty();
  }

  private boolean failsByWarning() {
    return terms.strict() && !warnings().isEmpty() && passesLeniently();
  }

  private static Optional<String> unlessEmpty(String text) {
    return text.isEmpty() ? Optional.empty() : Optional.of(text);
  }
}
