package dev.lockstep.conformance.internal.script;

import java.util.Optional;

/**
 * A statement that has been understood.
 *
 * @param <H> the host that can run it
 */
public final class Statement<H> {
  private final long line;
  private final String text;
  private final Port port;
  private final Optional<Action<H>> action;
  private final Optional<Expectation> expectation;

  /** Makes a statement. One that neither sends nor expects anything asks for the state. */
  Statement(
      long line,
      String text,
      Port port,
      Optional<Action<H>> action,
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

  Optional<Action<H>> action() {
    return action;
  }

  Optional<Expectation> expectation() {
    return expectation;
  }
}
