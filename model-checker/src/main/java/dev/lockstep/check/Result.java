package dev.lockstep.check;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** The outcome of checking one TLC model or one Alloy command. */
public final class Result {
  private final String model;
  private final String command;
  private final Finding finding;
  private final boolean passesUnrecorded;
  private final boolean asExpected;

  Result(String model, String command, Finding finding, boolean passes) {
    this(model, command, finding, passes, passes);
  }

  private Result(
      String model, String command, Finding finding, boolean passesUnrecorded, boolean asExpected) {
    this.passesUnrecorded = passesUnrecorded;
    this.model = model;
    this.command = command;
    this.finding = finding;
    this.asExpected = asExpected;
  }

  /** Returns the model's name, followed for an Alloy command by a colon and the command's name. */
  public String name() {
    return command.isEmpty() ? model : model + ":" + command;
  }

  /** Returns the name of the Alloy command. */
  public Optional<String> command() {
    return unlessEmpty(command);
  }

  public Verdict verdict() {
    return finding.verdict();
  }

  /**
   * Tells whether this is a pass. A recorded model must match its record. Any other TLC model must
   * hold. An Alloy command must meet its {@code expect}; without one, a check must hold and a run
   * must have an instance. Errors and vacuous checks never pass.
   */
  public boolean asExpected() {
    return asExpected;
  }

  /** Tells whether the verdict is an error in the files, rather than a crash or a limit. */
  public boolean badInput() {
    return finding.badInput();
  }

  /** Returns the cause of an error, or how the result differs from what was expected. */
  public Optional<String> message() {
    return unlessEmpty(finding.message());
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
    return Optional.ofNullable(finding.bounds());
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
    return model;
  }

  /** Tells whether this would be a pass if the model had no record. */
  boolean passesUnrecorded() {
    return passesUnrecorded;
  }

  Result accepted() {
    return new Result(model, command, finding, passesUnrecorded, true);
  }

  Result rejected(String reason) {
    String text = message().map(first -> first + "\n").orElse("") + reason;
    return new Result(model, command, finding.withMessage(text), passesUnrecorded, false);
  }

  private static Optional<String> unlessEmpty(String text) {
    return text.isEmpty() ? Optional.empty() : Optional.of(text);
  }
}
