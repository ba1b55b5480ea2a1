package dev.lockstep.cli;

import dev.lockstep.check.Checker;
import dev.lockstep.conformance.Conformance;
import java.io.PrintWriter;

/** One line of a terminal that is overwritten as work goes on. Elsewhere it prints nothing. */
final class ProgressLine implements AutoCloseable {
  private static final int WIDTH = 79;
  private static final String ERASE = "\r\033[K";

  private final PrintWriter err;
  private boolean active;

  ProgressLine(PrintWriter err, boolean terminal) {
    this.err = err;
    this.active = terminal;
  }

  synchronized void show(String text) {
    if (active) {
      err.print(ERASE + text.substring(0, Math.min(text.length(), WIDTH)));
      err.flush();
    }
  }

  /** Returns a test that uses a checker, and shows here what both are doing. */
  Conformance watch(Conformance test, Checker checker) {
    return test.withChecker(checker.withProgress(work -> show("Checking " + work.name())))
        .withProgress(what -> show("Replaying " + what));
  }

  @Override
  public synchronized void close() {
    show("");
    active = false;
  }
}
