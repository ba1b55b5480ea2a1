package dev.lockstep.conformance.internal.device;

import java.util.Set;

/** A harm that a command could do, even if the device ought to refuse it. */
public enum Hazard {
  /**
   * It may overwrite a partition, a tape or the blocks of a namespace, or change the active
   * partition.
   */
  OVERWRITE,
  /** It may do what cannot be undone. */
  IRREVERSIBLE,
  /** It may do what only a power cycle undoes. */
  UNTIL_POWER_CYCLE,
  /** It locks what RPMB has unlocked, which only the key undoes. */
  RELOCK,
  /** It concerns the controller's own firmware. */
  FIRMWARE,
  /** It may erase or lock more than the one namespace that is tested. */
  SWEEPING,
  /** It may run for hours on a real tape. */
  LENGTHY;

  public static final Set<Hazard> NONE = Set.of();

  /** What is assumed of a command whose effect Lockstep does not know. */
  public static final Set<Hazard> UNKNOWN = Set.of(OVERWRITE, IRREVERSIBLE);
}
