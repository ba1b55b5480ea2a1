package dev.lockstep.conformance.internal.device;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.Base64;

/** The forms of values in a snapshot. */
public final class SnapshotFields {
  private SnapshotFields() {}

  public static String base64(byte[] bytes) {
    return Base64.getEncoder().encodeToString(bytes);
  }

  public static byte[] bytes(JsonNode base64) {
    return Base64.getDecoder().decode(base64.asText());
  }

  /** Returns a device's ASCII field without its padding, and with nothing to steer a terminal. */
  public static String text(byte[] data, int offset, int length) {
    int start = Math.min(offset, data.length);
    return new String(data, start, Math.min(length, data.length - start), StandardCharsets.US_ASCII)
        .trim()
        .replaceAll("[^ -~]", "?");
  }
}
