package dev.lockstep.conformance.internal.online;

import java.util.List;

/** Ends a run whose last answer the specification does not allow. */
public final class Divergence extends Exception {
  private static final long serialVersionUID = 1L;

  private final transient List<Exchange> history;

  Divergence(List<Exchange> history) {
    super(null, null, false, false);
    this.history = history;
  }

  /** Returns everything since the last restart, the wrong answer last. */
  public List<Exchange> history() {
    return history;
  }
}
