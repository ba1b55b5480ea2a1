package dev.lockstep.conformance.internal.audit;

import dev.lockstep.conformance.internal.protocol.Protocol;
import dev.lockstep.conformance.internal.protocol.Recording;
import dev.lockstep.conformance.internal.text.BadTextException;
import java.util.Optional;

/** A family's part in audits. It keeps the graphs that it has loaded from one log to the next. */
public interface Auditor {
  Protocol<?> protocol();

  /**
   * Returns whether a device of that protocol which answers hello like this can be of its family.
   */
  default boolean knows(Recording hello) throws BadTextException {
    return true;
  }

  /** Returns whether a request concerns its family. Two families of one protocol may share some. */
  default boolean follows(Recording request) throws BadTextException {
    return protocol().requests().contains(request.request());
  }

  /**
   * Starts the audit of one device in a log of the device protocol.
   *
   * @param ports the number in its answer to hello, or 0 if the log begins after that
   */
  DeviceLog device(Ledger ledger, int ports);

  /**
   * Starts to read a log in a format of the family's own, if it has one.
   *
   * @param hidden whether the log may leave out events that are not marked
   */
  default Optional<TraceLog> trace(Ledger ledger, boolean hidden) {
    return Optional.empty();
  }

  /** Returns whether a text is a user's word for something that a log hides. */
  default boolean isMark(String text) {
    return false;
  }

  /** Returns the forms of those marks, if there are any. */
  default Optional<String> markForms() {
    return Optional.empty();
  }
}
