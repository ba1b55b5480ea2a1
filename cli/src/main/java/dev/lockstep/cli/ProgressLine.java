package dev.lockstep.cli;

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

  @Override
  public synchronized void close() {
    show("");
    active = false;
  }
}
