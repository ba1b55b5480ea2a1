package dev.lockstep.conformance.internal.device;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Puts a device back, and tries again if it fails or refuses on the way. */
public final class Restorer {
  private final Restorable device;
  private final CommandPath path;
  private final Optional<Map<String, String>> identity;

  /**
   * Takes the identity that the device must still have after a failure or a power cycle, if that is
   * known.
   */
  public Restorer(Restorable device, Optional<Map<String, String>> identity) {
    this.device = device;
    this.path = device.path();
    this.identity = identity;
    identity.ifPresent(known -> path.watch(() -> known.equals(device.identity())));
  }

  /**
   * Returns what differs all the same, or throws what the last attempt did.
   *
   * @param failed whether the device may be in the middle of something, or out of reach
   */
  public List<Difference> putBack(boolean failed) {
    path.progress("putting the device back");
    return path.meter().puttingBack(() -> attempt(failed, Attempts.MOST));
  }

  private List<Difference> attempt(boolean failed, int attempts) {
    List<Difference> left;
    try {
      if (failed) {
        device.regain();
        requireIdentity();
      }
      left = device.restore();
    } catch (RuntimeException e) {
      if (attempts == 1 || e instanceof OtherDevice) {
        throw e;
      }
      return attempt(true, attempts - 1);
    }
    return attempts > 1 && left.stream().anyMatch(Difference::mendable)
        ? attempt(false, attempts - 1)
        : left;
  }

  /** A device node may name another drive after a power cycle. */
  private void requireIdentity() {
    if (identity.isPresent() && !identity.get().equals(device.identity())) {
      throw new OtherDevice("another device answers now, so it was left alone");
    }
  }
}
