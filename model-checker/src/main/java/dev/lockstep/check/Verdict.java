package dev.lockstep.check;

import java.util.Locale;

/** What a checker concluded. */
public enum Verdict {
  /** TLC found no violation in any reachable state, or an Alloy check has no counterexample. */
  HOLDS,
  INVARIANT_VIOLATED,
  /** A step broke a {@code [][A]_v} property, or an initial state broke a property. */
  ACTION_PROPERTY_VIOLATED,
  LIVENESS_VIOLATED,
  DEADLOCK,
  ASSUMPTION_VIOLATED,
  /** There is no initial state, or the Alloy facts have no instance, so nothing was checked. */
  VACUOUS,
  /** An Alloy run has an instance. */
  INSTANCE,
  /** An Alloy run has no instance. */
  NO_INSTANCE,
  /** An Alloy check has a counterexample. */
  COUNTEREXAMPLE,
  /** The input is faulty, or the checker did not finish. See {@link Result#badInput}. */
  ERROR;

  /** Returns the spelling used in JSON and on the command line, such as {@code no-instance}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
