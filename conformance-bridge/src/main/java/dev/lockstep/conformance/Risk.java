package dev.lockstep.conformance;

import java.util.Locale;

/** Something that is done to a device only if it is allowed, or the device is disposable. */
public enum Risk {
  /**
   * Writing to a partition, a tape or a namespace, or changing the active partition, even if it
   * should fail.
   */
  OVERWRITE,
  /**
   * Programming an RPMB key, enabling RPMB protection, setting PermWP or Permanent Write Protect,
   * or locking until a power cycle with no way to cycle the power.
   */
  IRREVERSIBLE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
