package dev.lockstep.conformance.independent.namespace1;

import java.util.List;
import java.util.Set;

/**
 * What one model of device can do, and how it behaves where the standard leaves room.
 *
 * @param fna the Format NVM Attributes byte of Identify Controller
 * @param nsids in rising order
 * @param seed if not 0, each habit is drawn anew whenever it matters, and {@code habits} is unused
 */
record Profile(
    int nwpc,
    int ports,
    int blockSize,
    int fna,
    List<Integer> nsids,
    Set<Ability> abilities,
    Set<Habit> habits,
    long seed) {

  /** Something optional that a device declares. */
  enum Ability {
    SSFS,
    COMPARE,
    VERIFY,
    WRITE_ZEROES,
    DATASET_MANAGEMENT,
    FORMAT,
    SANITIZE,
    DELETE,
    RPMB,
    CACHE,
    BROADCAST_FLUSH,
    MULTI_DOMAIN,
    SUBSYSTEM_RESET
  }

  /** One of two lawful ways to behave. */
  enum Habit {
    REPORTS_LAST_ERROR, // OPEN-1
    REFUSES_SAME_LOCK, // OPEN-19
    REFUSES_DEFAULT, // OPEN-20
    DEFAULT_IS_CURRENT, // OPEN-20
    PARTIAL_BROADCAST, // OPEN-21
    BROADCASTS_DOWNWARD, // OPEN-21
    CLEARS_PERMANENT_CONTROL, // OPEN-22
    ANY_RESET_CLEARS_CONTROL, // OPEN-22
    RESET_LOSES_CACHE, // OPEN-23
    POWER_CYCLE_SAVES_CACHE, // OPEN-23
    UNSUPPORTED_IS_NOT_CHANGEABLE,
    SAVE_IS_INVALID_FIELD,
    CHECKS_RESERVED_BITS,
    IGNORES_DEALLOCATE
  }

  boolean has(Ability ability) {
    return abilities.contains(ability);
  }

  int highestNsid() {
    return nsids.get(nsids.size() - 1);
  }
}
