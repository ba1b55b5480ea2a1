package dev.lockstep.conformance.internal.online;

import java.util.Set;

/**
 * Ends a replay whose device has turned out to have an obstacle. Its binding keeps such requests
 * back from now on, so the replay can be opened again without them.
 */
public final class Obstructed extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Set<String> rules;

  public Obstructed(String reason, Set<String> rules) {
    super(reason, null, false, false);
    this.rules = rules;
  }

  public String reason() {
    return String.valueOf(getMessage());
  }

  /** Returns the rules that would have decided the request which was stopped. */
  public Set<String> rules() {
    return rules;
  }
}
