package dev.lockstep.conformance.internal.nvme.adapter;

import dev.lockstep.check.Value;
import java.util.Optional;

/**
 * What a read of the RPMB configuration block shows.
 *
 * @param key the name of the key that signed it, if that is one of ours
 */
record RpmbState(boolean hasKey, Optional<Value> key, boolean enabled, int lockBits, int counter) {

  /** As from the factory, or on a device with no RPMB. */
  static final RpmbState UNUSED = new RpmbState(false, Optional.empty(), false, 0, 0);
}
