package dev.lockstep.conformance.internal.tape;

import dev.lockstep.tape.ScsiResponse;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;

/** Statuses as the specification writes them: GOOD, or sense key / ASC / ASCQ. */
final class Statuses {
  static final String GOOD = "GOOD";
  static final String NO_REFUSAL = "no refusal";
  static final String UNKNOWN_OPCODE = "5/20/00";
  static final String MEDIUM_CHANGED = "6/28/00";
  static final String NO_END_OF_DATA = "3/14/03";
  static final String RESERVATION_CONFLICT = "status 18h";

  private static final int CHECK_CONDITION = 2;
  private static final HexFormat HEX = HexFormat.of().withUpperCase();
  private static final Map<Integer, String> CODES = new ConcurrentHashMap<>();

  private Statuses() {}

  static String of(ScsiResponse response) {
    return switch (response.status()) {
      case 0 -> GOOD;
      case CHECK_CONDITION -> ofSense(response.sense());
      default -> "status " + HEX.toHexDigits((byte) response.status()) + "h";
    };
  }

  /** Reads sense data of the fixed or the descriptor format. */
  static String ofSense(byte[] sense) {
    int format = sense.length == 0 ? 0 : sense[0] & 0x7E;
    if (format == 0x70 && sense.length >= 14) {
      return code(sense[2], sense[12], sense[13]);
    }
    return format == 0x72 && sense.length >= 4
        ? code(sense[1], sense[2], sense[3])
        : "CHECK CONDITION without valid sense data";
  }

  /** Returns the bytes that a READ asked for less those of its record, if the sense data tells. */
  static OptionalInt residue(byte[] sense) {
    int format = sense.length < 8 ? 0 : sense[0] & 0xFE;
    if (format == 0xF0) {
      return OptionalInt.of(ByteBuffer.wrap(sense).getInt(3));
    }
    for (int at = 8; format == 0x72 && at + 12 <= sense.length; at += 2 + (sense[at + 1] & 0xFF)) {
      if (sense[at] == 0) {
        return OptionalInt.of(ByteBuffer.wrap(sense).getInt(at + 8));
      }
    }
    return OptionalInt.empty();
  }

  static boolean isAttention(String status) {
    return status.startsWith("6/");
  }

  static boolean isEndOfData(String status) {
    return status.startsWith("8/") || status.equals("0/00/05");
  }

  static boolean isFilemark(String status) {
    return status.equals("0/00/01");
  }

  /** Returns whether a status is the allowed one, in which an x stands for any digit. */
  static boolean matches(String allowed, String status) {
    return allowed.equals(NO_REFUSAL)
        ? status.equals(GOOD) || status.startsWith("0/00/") || isEndOfData(status)
        : allowed.equals(status)
            || (allowed.endsWith("xx")
                && status.startsWith(allowed.substring(0, allowed.indexOf("xx"))));
  }

  private static String code(byte key, byte asc, byte ascq) {
    return CODES.computeIfAbsent(
        (key & 0xF) << 16 | (asc & 0xFF) << 8 | (ascq & 0xFF),
        all -> HEX.toLowHexDigit(key) + "/" + HEX.toHexDigits(asc) + "/" + HEX.toHexDigits(ascq));
  }
}
