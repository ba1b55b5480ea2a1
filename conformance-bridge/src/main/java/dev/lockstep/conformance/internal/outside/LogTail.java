package dev.lockstep.conformance.internal.outside;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** Drains a process's log, so that it never blocks on it, and keeps only the end. */
public final class LogTail {
  private static final int KEPT_BYTES = 4096;
  private static final int SHOWN_LINES = 20;
  private static final int PATIENCE_MILLIS = 2000;
  private static final int LAG_MILLIS = 200;

  private final byte[] kept = new byte[KEPT_BYTES];
  private final Thread reader;
  private int size;

  private LogTail(InputStream log) {
    reader = new Thread(() -> drain(log), "device log");
    reader.setDaemon(true);
  }

  /** Starts to read a log. */
  public static LogTail of(InputStream log) {
    LogTail tail = new LogTail(log);
    tail.reader.start();
    return tail;
  }

  /** Waits briefly for the log to end, and returns its last 4 KiB. */
  public String text() {
    return textAfter(PATIENCE_MILLIS);
  }

  private String textAfter(int millis) {
    try {
      reader.join(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    synchronized (this) {
      return new String(kept, 0, size, UTF_8);
    }
  }

  /** Returns as much of the log's end as suits a message. Its process may still be running. */
  public String lastLines() {
    List<String> lines = textAfter(LAG_MILLIS).lines().filter(line -> !line.isBlank()).toList();
    return String.join("\n", lines.subList(Math.max(0, lines.size() - SHOWN_LINES), lines.size()));
  }

  private void drain(InputStream log) {
    byte[] chunk = new byte[KEPT_BYTES];
    try (log) {
      for (int count = log.read(chunk); count >= 0; count = log.read(chunk)) {
        append(chunk, count);
      }
    } catch (IOException e) {
      // The process has gone. What was read stands.
    }
  }

  private synchronized void append(byte[] chunk, int count) {
    int old = Math.min(size, kept.length - count);
    System.arraycopy(kept, size - old, kept, 0, old);
    System.arraycopy(chunk, 0, kept, old, count);
    size = old + count;
  }
}
