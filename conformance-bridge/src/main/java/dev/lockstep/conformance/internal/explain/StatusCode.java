package dev.lockstep.conformance.internal.explain;

import dev.lockstep.check.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A status that a device can report.
 *
 * @param code as the specifications write it: 1/1E, 7/27/04, GOOD, or 05 for an RPMB result
 * @param remarks what else the number that it was read from says
 */
public record StatusCode(Kind kind, String code, List<String> remarks) {
  private static final Pattern NUMBER =
      Pattern.compile("0X(\\p{XDigit}{1,4})|(\\p{XDigit}{1,4})H|(\\d{1,5})|(\\d\\p{XDigit}{2,3})");
  private static final Pattern PARTS =
      Pattern.compile("((0X)?\\p{XDigit}{1,2}H?[/:, ]+){1,2}(0X)?\\p{XDigit}{1,2}H?");
  private static final Pattern RESULT =
      Pattern.compile("(?:RPMB[-/: ]*(?:RESULT)?|RESULT)[-/:= ]*(?:0X)?0{0,2}(\\p{XDigit}{1,2})H?");

  /** Where a status is reported. */
  public enum Kind {
    /** The status code type and status code of an NVMe completion. */
    NVME,
    /** The result in an RPMB response frame. */
    RPMB,
    /** A SCSI status, or its sense key, ASC and ASCQ. */
    SCSI
  }

  /** Reads a status as tools print it: 0x411e, 16670, 1/1E, 7/27/04, 27/04 or rpmb 05. */
  public static Optional<StatusCode> parse(String text) {
    String upper = text.strip().toUpperCase(Locale.ROOT);
    Matcher result = RESULT.matcher(upper);
    Matcher number = NUMBER.matcher(upper);
    if (upper.equals("GOOD")) {
      return of(Kind.SCSI, upper);
    } else if (upper.equals("SUCCESS")) {
      return ofField(0);
    } else if (result.matches()) {
      return of(Kind.RPMB, String.format("%02X", Integer.parseInt(result.group(1), 16)));
    } else if (number.matches()) {
      return ofField(
          number.group(3) == null
              ? Integer.parseInt(upper.replaceAll("0X|H", ""), 16)
              : Integer.parseInt(upper));
    }
    return PARTS.matcher(upper).matches() ? ofParts(upper) : Optional.empty();
  }

  /** Returns the family of devices that report it. */
  public String subject() {
    return kind == Kind.SCSI ? "tape" : "nvme";
  }

  /** Returns its name, if it is one that Lockstep knows. */
  public Optional<String> meaning() {
    Value response = responses().get(0);
    String words = Graphs.words(subject() + "/").describe(response, response);
    String name = words.replaceFirst("^(result )?" + Pattern.quote(code), "").strip();
    return code.equals("GOOD")
        ? Optional.of("the command succeeded")
        : Optional.of(name).filter(known -> !known.isEmpty());
  }

  /** Returns the responses of the specifications that say this and no more. */
  List<Value> responses() {
    return fields().stream().map(name -> Value.record(Map.of(name, Value.of(code)))).toList();
  }

  /** Returns the fields of a response that can hold it. */
  List<String> fields() {
    return switch (kind) {
      case NVME -> List.of("status", "download");
      case RPMB -> List.of("result");
      case SCSI -> List.of(code.startsWith("6/") ? "attention" : "status");
    };
  }

  /** Reads the Status field as Linux gives it, with the phase tag shifted out. */
  private static Optional<StatusCode> ofField(int field) {
    List<String> remarks = new ArrayList<>();
    if ((field & 0x4000) != 0) {
      remarks.add("Do Not Retry is set");
    }
    if ((field & 0x2000) != 0) {
      remarks.add("More is set");
    }
    if ((field & 0x1800) != 0) {
      remarks.add("Command Retry Delay is " + (field >> 11 & 3));
    }
    String code = String.format("%d/%02X", field >> 8 & 7, field & 0xFF);
    return field > 0x7FFF
        ? Optional.empty()
        : Optional.of(new StatusCode(Kind.NVME, code, List.copyOf(remarks)));
  }

  private static Optional<StatusCode> ofParts(String text) {
    int[] parts =
        Arrays.stream(text.replaceAll("0X|H", "").split("[/:, ]+", -1))
            .mapToInt(part -> Integer.parseInt(part, 16))
            .toArray();
    if (parts.length == 3 && parts[0] <= 0xF) {
      return of(Kind.SCSI, String.format("%X/%02X/%02X", parts[0], parts[1], parts[2]));
    } else if (parts.length == 2 && parts[0] == 0x27) {
      return of(Kind.SCSI, String.format("7/27/%02X", parts[1]));
    }
    return parts.length == 2 && parts[0] <= 7
        ? ofField(parts[0] << 8 | parts[1])
        : Optional.empty();
  }

  private static Optional<StatusCode> of(Kind kind, String code) {
    return Optional.of(new StatusCode(kind, code, List.of()));
  }
}
