package dev.lockstep.conformance.internal.script;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;

/**
 * What a statement's last command was answered, for {@code expect} to compare.
 *
 * @param status 0/00 and the like for NVMe; GOOD or 7/27/04 and the like for tape; or "held"
 * @param fields what else the answer shows, by the words that {@code expect} has for it
 * @param data the data that came with it, in words; may be empty
 */
public record Outcome(String status, Map<String, String> fields, String data) {
  public static final Outcome NONE = of("");

  /** The status of a command that has yet to end. */
  public static final String HELD = "held";

  private static final int MOST_SHOWN = 36;

  public static Outcome of(String status) {
    return new Outcome(status, Map.of(), "");
  }

  public Outcome with(String field, String value) {
    Map<String, String> more = new HashMap<>(fields);
    more.put(field, value);
    return new Outcome(status, more, data);
  }

  public Outcome showing(String words) {
    return new Outcome(status, fields, words);
  }

  public Outcome showing(byte[] bytes) {
    String start =
        HexFormat.ofDelimiter(" ").formatHex(bytes, 0, Math.min(bytes.length, MOST_SHOWN));
    return showing(bytes.length > MOST_SHOWN ? start + " ... (" + bytes.length + " bytes)" : start);
  }

  public boolean isAnswer() {
    return !status.isEmpty() && !status.equals(HELD);
  }
}
