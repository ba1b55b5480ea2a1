package dev.lockstep.conformance.internal.device;

import java.util.Optional;

/** What may be done to a device, whether or not it ought to refuse. */
public record Permits(boolean overwrite, boolean irreversible) {

  /** What a disposable device permits. */
  public static final Permits ALL = new Permits(true, true);

  /** Returns the obstacle to something that could overwrite data, if there is one. */
  public Optional<String> toOverwrite() {
    return unless(overwrite, "it needs --allow overwrite");
  }

  /** Returns the obstacle to something that could not be undone, if there is one. */
  public Optional<String> toRiskForGood() {
    return unless(irreversible, "it needs --allow irreversible");
  }

  /** Returns an obstacle, unless a condition is met. */
  public static Optional<String> unless(boolean met, String obstacle) {
    return met ? Optional.empty() : Optional.of(obstacle);
  }
}
