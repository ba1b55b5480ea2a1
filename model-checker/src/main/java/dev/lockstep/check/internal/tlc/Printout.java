package dev.lockstep.check.internal.tlc;

import dev.lockstep.check.internal.outcome.Finding;
import java.io.Writer;
import java.util.List;

/** Collects what a model prints, up to a limit. */
public final class Printout extends Writer {
  private static final int LIMIT = 4 << 20;

  private final StringBuilder text = new StringBuilder();
  private boolean stopped;

  @Override
  public synchronized void write(char[] characters, int offset, int length) {
    if (!stopped && text.length() <= LIMIT) {
      text.append(characters, offset, length);
    }
  }

  /** Leaves out what follows, since explaining a result evaluates formulas again. */
  synchronized void stop() {
    stopped = true;
  }

  public synchronized Finding addTo(Finding finding) {
    return finding
        .withPrinted(text.toString().lines().toList())
        .plusNotes(
            text.length() > LIMIT
                ? List.of(
                    "Only the first " + (LIMIT >> 20) + " MiB of what the model printed are kept.")
                : List.of());
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}
}
