package dev.lockstep.conformance.tools.script;

import dev.lockstep.conformance.internal.script.Action;
import dev.lockstep.conformance.internal.script.Host;
import java.util.Optional;

/** A statement that has been understood. */
public final class Statement {
  private final long line;
  private final String text;
  private final Port port;
  private final Optional<Action<Host>> action;
  private final Optional<Expectation> expectation;

  /** Makes a statement. One that neither sends nor expects anything asks for the state. */
  Statement(
      long line,
      String text,
      Port port,
      Optional<Action<Host>> action,
      Optional<Expectation> expected) {
    this.line = line;
    this.text = text;
    this.port = port;
    this.action = action;
    this.expectation = expected;
  }

  /** Returns the number of its line. */
  public long line() {
    return line;
  }

  /** Returns its words, shortened and safe to print. */
  public String text() {
    return text;
  }

  Port port() {
    return port;
  }

  Optional<Action<Host>> action() {
    return action;
  }

  Optional<Expectation> expectation() {
    return expectation;
  }
}
