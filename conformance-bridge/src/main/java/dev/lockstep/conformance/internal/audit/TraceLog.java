package dev.lockstep.conformance.internal.audit;

import dev.lockstep.conformance.internal.text.BadTextException;
import dev.lockstep.conformance.internal.text.Lines;
import java.util.Optional;

/**
 * The audit of a log in a format of one family's own. Its lines come stripped, and in lower case.
 */
public interface TraceLog {
  /** Returns the name of the format. */
  String format();

  /** Returns what such a log is made of, for the complaint that a log has none. */
  String events();

  /** Returns whether a line has shown the log to be of this format. */
  boolean hasBegun();

  /** Looks at every line first, and returns whether it is a notice that events were lost. */
  boolean reportsLoss(long line, String text);

  /** Returns what a user has written into the log through its tracer, if this is such a line. */
  Optional<String> comment(String text);

  /** Takes in any other line, and returns whether it is whole. */
  boolean take(Lines.Line line, String text) throws BadTextException;

  void mark(long line, String text) throws BadTextException;

  void finish(boolean cutOff);
}
