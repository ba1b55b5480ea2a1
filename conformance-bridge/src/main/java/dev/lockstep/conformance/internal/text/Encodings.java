package dev.lockstep.conformance.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.IOException;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.Map;

/** Tells how a stream is encoded from its first bytes. */
final class Encodings {
  static final int HEAD = 4;

  private static final Map<String, String> BINARY =
      Map.of(
          "1f8b", "compressed with gzip; unpack it first",
          "fd377a58", "compressed with xz; unpack it first",
          "28b52ffd", "compressed with zstd; unpack it first",
          "425a6839", "compressed with bzip2; unpack it first",
          "504b0304", "a zip archive or an office document, not plain text",
          "17084474", "a binary trace.dat; turn it into text with trace-cmd report",
          "50455246", "a binary perf.data; turn it into text with perf script");

  private Encodings() {}

  /** Returns the charset, or ISO 8859-1 for any with 8-bit units. Leaves the stream as it was. */
  static Charset of(PushbackInputStream in) throws IOException {
    byte[] bytes = in.readNBytes(HEAD);
    in.unread(bytes);
    String head = HexFormat.of().formatHex(bytes);
    for (Map.Entry<String, String> format : BINARY.entrySet()) {
      if (head.startsWith(format.getKey())) {
        throw new BadTextException("it is " + format.getValue());
      }
    }
    if (head.matches("fffe0000|(?!00)..000000")) {
      return Charset.forName("UTF-32LE");
    }
    if (head.matches("0000feff|000000(?!00)..")) {
      return Charset.forName("UTF-32BE");
    }
    if (head.matches("fffe.*|(?!00)..00.*")) {
      return UTF_16LE;
    }
    return head.matches("feff.*|00(?!00)...*") ? UTF_16BE : ISO_8859_1;
  }
}
