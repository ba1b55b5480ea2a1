package dev.lockstep.conformance.internal.device;

import java.time.Duration;
import java.util.Optional;

/**
 * How long an outside device may take.
 *
 * @param fixed the one limit for every request, if the user has set it
 * @param leastGrace the shortest time for which a late answer is still awaited
 */
public record TimeLimits(Optional<Duration> fixed, Duration leastGrace) {
  private static final Duration LEAST_GRACE = Duration.ofSeconds(10);

  /** Gives each request the limit that is usual for its kind. */
  public static final TimeLimits BY_COMMAND = new TimeLimits(Optional.empty(), LEAST_GRACE);

  /** Returns the same limit for every request. */
  public static TimeLimits of(Duration limit) {
    return new TimeLimits(Optional.of(limit), LEAST_GRACE);
  }

  /** Returns the limit for a request whose kind has {@code usual}. */
  public Duration limit(Duration usual) {
    return fixed.orElse(usual);
  }

  /** Returns how much longer to wait for a request that has missed its limit. */
  public Duration grace(Duration missed) {
    return missed.compareTo(leastGrace) > 0 ? missed : leastGrace;
  }
}
