package dev.lockstep.conformance.internal.generic;

import java.time.Duration;

/**
 * How long to wait for an answer. Shrinking a hang repeats it many times, so once there has been
 * one, the limit falls to what is still far longer than any answer has taken.
 */
public final class Patience {
  /** The limit, unless the user sets another. */
  public static final Duration USUAL = Duration.ofSeconds(10);

  private static final Duration LEAST = Duration.ofSeconds(1);
  private static final int TIMES_THE_SLOWEST = 20;

  private final Duration first;
  private long slowest;
  private boolean hung;

  Patience(Duration first) {
    this.first = first;
  }

  Duration limit() {
    long lowered = Math.max(LEAST.toNanos(), TIMES_THE_SLOWEST * slowest);
    return hung && lowered < first.toNanos() ? Duration.ofNanos(lowered) : first;
  }

  /** Takes note of an answer to what was sent at a {@link System#nanoTime}. */
  void answered(long sent) {
    slowest = Math.max(slowest, System.nanoTime() - sent);
  }

  void hung() {
    hung = true;
  }
}
