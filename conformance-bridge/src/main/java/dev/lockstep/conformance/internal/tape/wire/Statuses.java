package dev.lockstep.conformance.internal.tape.wire;

import dev.lockstep.check.Value;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Statuses as the specification writes them: GOOD, or sense key / ASC / ASCQ. */
public final class Statuses {
  public static final String GOOD = "GOOD";
  public static final String NO_REFUSAL = "no refusal";
  public static final String UNKNOWN_OPCODE = "5/20/00";
  public static final String MEDIUM_CHANGED = "6/28/00";
  public static final String NO_END_OF_DATA = "3/14/03";
  public static final String RESERVATION_CONFLICT = "status 18h";

  private static final String EARLY_WARNING = "0/00/02";
  private static final Set<Integer> WRITES = Set.of(Cdb.WRITE, Cdb.WRITE_FILEMARKS);
  private static final int CHECK_CONDITION = 2;
  private static final HexFormat HEX = HexFormat.of().withUpperCase();
  private static final Map<Integer, String> CODES = new ConcurrentHashMap<>();

  private Statuses() {}

  public static String of(ScsiResponse response) {
    return switch (response.status()) {
      case 0 -> GOOD;
      case CHECK_CONDITION -> ofSense(response.sense());
      default -> "status " + HEX.toHexDigits((byte) response.status()) + "h";
    };
  }

  /**
   * Reads the response to a command. The warning that the end is near comes with a write that was
   * carried out.
   */
  public static String of(ScsiCommand command, ScsiResponse response) {
    String status = of(response);
    return status.equals(EARLY_WARNING) && WRITES.contains(new Cdb(command).opcode())
        ? GOOD
        : status;
  }

  /** Reads sense data of the fixed or the descriptor format. */
  public static String ofSense(byte[] sense) {
    int format = sense.length == 0 ? 0 : sense[0] & 0x7E;
    if (format == 0x70 && sense.length >= 14) {
      return code(sense[2], sense[12], sense[13]);
    }
    return format == 0x72 && sense.length >= 4
        ? code(sense[1], sense[2], sense[3])
        : "CHECK CONDITION without valid sense data";
  }

  /** Returns the bytes that a READ asked for less those of its record, if the sense data tells. */
  public static OptionalInt residue(byte[] sense) {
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

  /** Returns whether a response reports the failure of an earlier command. */
  public static boolean isDeferred(ScsiResponse response) {
    return response.status() == CHECK_CONDITION
        && response.sense().length > 0
        && (response.sense()[0] & 0x7D) == 0x71;
  }

  public static boolean isAttention(String status) {
    return status.startsWith("6/");
  }

  public static boolean isEndOfData(String status) {
    return status.startsWith("8/") || status.equals("0/00/05");
  }

  public static boolean isFilemark(String status) {
    return status.equals("0/00/01");
  }

  /** Returns whether a status is the allowed one, in which an x stands for any digit. */
  public static boolean matches(String allowed, String status) {
    if (allowed.equals(status)) {
      return true;
    }
    return allowed.equals(NO_REFUSAL)
        ? status.equals(GOOD) || status.startsWith("0/00/") || isEndOfData(status)
        : allowed.endsWith("xx") && status.startsWith(allowed.substring(0, allowed.indexOf("xx")));
  }

  /** Does the same for any field of a response. */
  public static boolean matches(Value allowed, Value observed) {
    if (allowed instanceof Value.Str pattern && observed instanceof Value.Str status) {
      return matches(pattern.value(), status.value());
    }
    return allowed.equals(observed);
  }

  private static String code(byte key, byte asc, byte ascq) {
    return CODES.computeIfAbsent(
        (key & 0xF) << 16 | (asc & 0xFF) << 8 | (ascq & 0xFF),
        all -> HEX.toLowHexDigit(key) + "/" + HEX.toHexDigits(asc) + "/" + HEX.toHexDigits(ascq));
  }
}
