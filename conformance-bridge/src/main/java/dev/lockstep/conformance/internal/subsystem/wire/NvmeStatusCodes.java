package dev.lockstep.conformance.internal.subsystem.wire;

import dev.lockstep.conformance.internal.handbook.HexParts;
import dev.lockstep.conformance.tools.results.StatusCode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads NVMe statuses and RPMB results as tools print them. */
public final class NvmeStatusCodes {
  public static final String RPMB = "rpmb";

  private static final Pattern NUMBER =
      Pattern.compile("0X(\\p{XDigit}{1,4})|(\\p{XDigit}{1,4})H|(\\d{1,5})|(\\d\\p{XDigit}{2,3})");
  private static final Pattern RESULT =
      Pattern.compile(
          "(?i)(?:RPMB[-/: ]*(?:RESULT)?|RESULT)[-/:= ]*(?:0X)?0{0,2}(\\p{XDigit}{1,2})H?");

  private NvmeStatusCodes() {}

  /** Reads a status such as 0x411e, 16670 or 1/1E. */
  public static Optional<StatusCode> status(String text) {
    String upper = text.strip().toUpperCase(Locale.ROOT);
    Matcher number = NUMBER.matcher(upper);
    if (upper.equals("SUCCESS")) {
      return ofField(0);
    } else if (number.matches()) {
      return ofField(
          number.group(3) == null
              ? Integer.parseInt(upper.replaceAll("0X|H", ""), 16)
              : Integer.parseInt(upper));
    }
    int[] parts = HexParts.of(upper);
    return parts.length == 2 && parts[0] <= 7
        ? ofField(parts[0] << 8 | parts[1])
        : Optional.empty();
  }

  /** Reads a result such as rpmb 05. */
  public static Optional<StatusCode> result(String text) {
    return Optional.of(RESULT.matcher(text.strip()))
        .filter(Matcher::matches)
        .map(result -> String.format("%02X", Integer.parseInt(result.group(1), 16)))
        .map(
            code ->
                new StatusCode(
                    "nvme",
                    RPMB,
                    "RPMB result",
                    code,
                    StatusNames.nameOfResult(code),
                    List.of("result"),
                    List.of()));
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
    String code = NvmeStatus.code(field & 0x7FF);
    return field > 0x7FFF
        ? Optional.empty()
        : Optional.of(
            new StatusCode(
                "nvme",
                "nvme",
                "NVMe status",
                code,
                StatusNames.nameOfStatus(code),
                List.of("status", "download"),
                List.copyOf(remarks)));
  }
}
