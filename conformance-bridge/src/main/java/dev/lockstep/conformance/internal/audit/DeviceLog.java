package dev.lockstep.conformance.internal.audit;

import dev.lockstep.conformance.internal.protocol.Recording;
import dev.lockstep.conformance.internal.text.BadTextException;

/** The audit of one device in a log of the device protocol. */
public interface DeviceLog {
  void exchange(Place at, Recording request, Recording answer) throws BadTextException;

  /** Follows a request that the device may or may not have carried out. */
  default void unanswered(Place at, Recording request) throws BadTextException {}

  /** Follows a mark, and returns whether it says anything of this device. */
  default boolean mark(long line, String text) {
    return false;
  }

  default void finish(boolean cutOff) {}
}
