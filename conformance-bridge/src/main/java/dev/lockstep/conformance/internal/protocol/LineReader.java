package dev.lockstep.conformance.internal.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Splits a stream into lines of UTF-8, in bounded memory. */
final class LineReader {
  static final int MAX_LINE = 64 << 20;

  private final InputStream in;
  private final byte[] buffer = new byte[1 << 16];
  private int start;
  private int end;

  LineReader(InputStream in) {
    this.in = in;
  }

  /**
   * Returns the next line without its line end or byte-order mark, or null at the end of the input.
   *
   * @throws BadMessage as soon as the line is too long, leaving its rest unread
   */
  @Nullable String next() throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    while (fill()) {
      int stop = lineEnd();
      if (line.size() + stop - start > MAX_LINE) {
        throw new BadMessage("a line is longer than " + (MAX_LINE >> 20) + " MiB");
      }
      line.write(buffer, start, stop - start);
      start = Math.min(stop + 1, end);
      if (stop < end) {
        return decode(line);
      }
    }
    return line.size() == 0 ? null : decode(line);
  }

  /** Discards the rest of the present line. */
  void skip() throws IOException {
    while (fill()) {
      int stop = lineEnd();
      start = Math.min(stop + 1, end);
      if (stop < end) {
        return;
      }
    }
  }

  /** Returns the start of whatever has arrived and is still unread, without waiting. */
  String unread() throws IOException {
    return (start < end || in.available() > 0) && fill()
        ? new String(buffer, start, end - start, UTF_8)
        : "";
  }

  private boolean fill() throws IOException {
    if (start == end) {
      start = 0;
      end = Math.max(0, in.read(buffer));
    }
    return start < end;
  }

  private int lineEnd() {
    int at = start;
    while (at < end && buffer[at] != '\n') {
      at++;
    }
    return at;
  }

  private static String decode(ByteArrayOutputStream bytes) {
    String line = bytes.toString(UTF_8);
    return line.substring(line.startsWith("\uFEFF") ? 1 : 0).stripTrailing();
  }
}
