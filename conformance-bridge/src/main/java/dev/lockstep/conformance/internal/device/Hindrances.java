package dev.lockstep.conformance.internal.device;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;

/**
 * The obstacles that a run has met, such as a WORM cartridge or a lockdown, by the kind of command
 * that each stops.
 *
 * <p>A status alone proves no obstacle, since a faulty device may give it without cause. A real one
 * also stops the plainest command of its kind, with nothing protected, so that is tried first.
 */
public final class Hindrances {
  private final Map<String, String> reasons = new HashMap<>();
  private final Set<String> unfounded = new HashSet<>();

  /** Returns why a kind of command is no longer sent, if so. */
  public Optional<String> to(String kind) {
    return Optional.ofNullable(reasons.get(kind));
  }

  /** Takes note of an obstacle that is known for certain. The first reason stands. */
  public void add(String kind, String reason) {
    reasons.putIfAbsent(kind, reason);
  }

  /** Returns whether the device may still turn out to have an obstacle to a kind of command. */
  public boolean isPlausible(String kind) {
    return !unfounded.contains(kind) && !reasons.containsKey(kind);
  }

  /**
   * Returns whether an obstacle that an answer names is real, and takes note either way.
   *
   * @param refusesPlainly sends the plainest command of the kind, and tells if that is refused too
   */
  public boolean confirm(String kind, String reason, BooleanSupplier refusesPlainly) {
    if (!isPlausible(kind)) {
      return false;
    }
    if (refusesPlainly.getAsBoolean()) {
      add(kind, reason);
      return true;
    }
    unfounded.add(kind);
    return false;
  }
}
