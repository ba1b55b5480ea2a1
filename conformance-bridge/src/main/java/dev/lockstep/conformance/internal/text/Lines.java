package dev.lockstep.conformance.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Optional;

/**
 * The numbered lines of a stream, read one at a time in bounded memory.
 *
 * <p>The text may be UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. A line that is not
 * valid UTF-8 is taken for Windows-1252. Lines end in LF, CRLF or CR. A line is returned as soon as
 * its end has arrived, so the stream may be a pipe. Closing the stream is the caller's job.
 */
public final class Lines {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  /**
   * A line without its line end or byte-order mark.
   *
   * @param number counts from 1, blank lines included
   * @param ended false for a last line with no line end, which may have been cut off
   */
  public record Line(long number, String text, boolean ended) {}

  private final Reader in;
  private final boolean bytewise;
  private final int maxLength;
  private final char[] buffer = new char[1 << 14];
  private int start;
  private int end;
  private long number;
  private boolean afterReturn;

  private Lines(InputStream in, Charset charset, int maxLength) {
    this.in = new InputStreamReader(in, charset);
    this.bytewise = charset.equals(ISO_8859_1);
    this.maxLength = maxLength;
  }

  /**
   * Starts reading.
   *
   * @param maxLength the most characters in a line; in UTF-8, the most bytes
   * @throws BadTextException if the stream is of a known binary format
   */
  public static Lines of(InputStream in, int maxLength) throws IOException {
    PushbackInputStream stream = new PushbackInputStream(in, Encodings.HEAD);
    return new Lines(stream, Encodings.of(stream), maxLength);
  }

  /**
   * Returns the next line that is not blank, or nothing at the end.
   *
   * @throws BadTextException as soon as a line is too long, or turns out not to be text
   */
  public Optional<Line> next() throws IOException {
    while (true) {
      finishLineEnd();
      if (!fill()) {
        return Optional.empty();
      }
      Line line = read();
      if (!line.text().isBlank()) {
        return Optional.of(line);
      }
    }
  }

  /** Takes the LF of a CRLF. Further CRs are blank lines, unless an LF follows them. */
  private void finishLineEnd() throws IOException {
    long returns = 0;
    while (afterReturn && fill() && buffer[start] == '\r') {
      start++;
      returns++;
    }
    if (afterReturn && fill() && buffer[start] == '\n') {
      start++;
    } else {
      number += returns;
    }
    afterReturn = false;
  }

  private Line read() throws IOException {
    number++;
    StringBuilder text = new StringBuilder();
    int bits = 0;
    boolean ended = false;
    while (!ended && fill()) {
      int stop = start;
      for (; stop < end && buffer[stop] != '\n' && buffer[stop] != '\r'; stop++) {
        if (buffer[stop] == 0) {
          throw new BadTextException(number, "there is a NUL byte, so this is not text");
        }
        bits |= buffer[stop];
      }
      if (stop - start > maxLength - text.length()) {
        throw BadTextException.overLimit(
            number, "longer than the limit of " + maxLength + " characters");
      }
      text.append(buffer, start, stop - start);
      ended = stop < end;
      afterReturn = ended && buffer[stop] == '\r';
      start = ended ? stop + 1 : end;
    }
    return new Line(number, bits < 0x80 ? text.toString() : decode(text.toString()), ended);
  }

  /** Files that were joined have a byte-order mark at the start of each part. */
  private String decode(String raw) {
    String text = raw;
    if (bytewise) {
      byte[] bytes = raw.getBytes(ISO_8859_1);
      try {
        text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      } catch (CharacterCodingException notUtf8) {
        text = new String(bytes, WINDOWS);
      }
    }
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  private boolean fill() throws IOException {
    if (start == end) {
      start = 0;
      end = in.read(buffer);
    }
    return start < end;
  }
}
