package dev.lockstep.conformance.internal.subsystem.wire;

import dev.lockstep.conformance.internal.handbook.HexParts;
import dev.lockstep.conformance.tools.results.StatusCode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads NVMe statuses and RPMB results as tools print them. */
public final class NvmeStatusCodes {
  public static final String RPMB = "rpmb";

  private static final List<String> TYPES =
      List.of(
          "generic",
          "specific to the command",
          "media or data integrity",
          "path related",
          "reserved",
          "reserved",
          "reserved",
          "vendor specific");
  private static final int DO_NOT_RETRY = 0x4000;
  private static final int MORE = 0x2000;
  private static final int RETRY_DELAY = 0x1800;
  private static final int TYPE_AND_CODE = 0x7FF;

  private static final Pattern HEX = Pattern.compile("0X(\\p{XDigit}{1,4})|(\\p{XDigit}{1,4})H");

  /** A line of the kernel, as in "I/O Error (sct 0x1 / sc 0x1e) DNR". */
  private static final Pattern KERNEL =
      Pattern.compile("SCT[ :=]*(?:0X)?([0-7])H?\\W+SC[ :=]*(?:0X)?(\\p{XDigit}{1,2})H?\\b");

  /**
   * A line of nvme-cli, whose number is in hex with or without a prefix, or an event of a trace.
   */
  private static final Pattern LINE =
      Pattern.compile(
          "NVME.* (?:STATUS|COMMAND ERROR).*\\((?:0X)?(\\p{XDigit}{1,4})\\)|\\((?:0X)(\\p{XDigit}{1,4})\\)\\W*$|\\bSTATUS(?:_FIELD)?[\\s:=]+0X(\\p{XDigit}{1,4})\\b");

  /** An event of an old trace, or a message of the driver. Both are in decimal. */
  private static final Pattern TRACED =
      Pattern.compile("(?:\\bSTATUS=|\\bNVME NVME\\d+: .*\\((?=\\d+\\)$))(\\d{1,5})\\b");

  private static final Pattern RESULT =
      Pattern.compile(
          "(?i)(?:RPMB[-/: ]*(?:RESULT)?|RESULT)[-/:= ]*(?:0X)?0{0,2}(\\p{XDigit}{1,2})H?");

  private NvmeStatusCodes() {}

  /**
   * Reads a status such as 0x411e, 16670 or 1/1E. Bare digits are read in the way that gives a
   * status with a name, and else as decimal.
   */
  public static Optional<StatusCode> status(String text) {
    return readings(text).stream().findFirst();
  }

  /** Returns the statuses that a number or a pasted line may mean, the likeliest first. */
  public static List<StatusCode> readings(String text) {
    String upper = text.strip().toUpperCase(Locale.ROOT);
    Matcher hex = HEX.matcher(upper);
    Matcher kernel = KERNEL.matcher(upper);
    Matcher line = LINE.matcher(upper);
    Matcher traced = TRACED.matcher(upper);
    int[] parts = HexParts.of(upper);
    if (upper.equals("SUCCESS")) {
      return of(0, "");
    } else if (hex.matches()) {
      return of(hexIn(hex), "");
    } else if (upper.matches("\\d{1,5}|\\d\\p{XDigit}{2,3}")) {
      return bare(upper);
    } else if (parts.length == 2 && parts[0] <= 7) {
      return of(parts[0] << 8 | parts[1], "");
    } else if (kernel.find()) {
      String flags = upper.substring(kernel.end());
      return of(
          Integer.parseInt(kernel.group(1)) << 8
              | Integer.parseInt(kernel.group(2), 16)
              | (flags.contains("DNR") ? DO_NOT_RETRY : 0)
              | (flags.contains("MORE") ? MORE : 0),
          "");
    } else if (line.find()) {
      return of(hexIn(line), "");
    }
    return traced.find() ? of(Integer.parseInt(traced.group(1)), "") : List.of();
  }

  /** Returns the status that has just this name. */
  public static Optional<StatusCode> named(String name) {
    return StatusNames.STATUSES.codeOf(name.strip()).flatMap(NvmeStatusCodes::status);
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
                    List.of(),
                    ""));
  }

  /**
   * Returns a regular expression, for Java and JavaScript, that is found in any text in lower case
   * which may mean a status.
   */
  public static String spellings(StatusCode status) {
    String code = status.code().toLowerCase(Locale.ROOT);
    if (status.kind().equals(RPMB)) {
      return "^(rpmb|result)\\D*(0x)?0*" + code.substring(1) + "h?$";
    }
    int bare = Integer.parseInt(code.replace("/", ""), 16);
    String hex =
        IntStream.range(0, 16)
            .mapToObj(flags -> Integer.toHexString(flags << 11 | bare))
            .collect(Collectors.joining("|", "0*(", ")"));
    String decimal =
        IntStream.range(0, 16)
            .mapToObj(flags -> Integer.toString(flags << 11 | bare))
            .collect(Collectors.joining("|", "(", ")"));
    String parts = "(0x)?0?%xh?%%s(0x)?0?%xh?".formatted(bare >> 8, bare & 0xFF);
    return String.join(
        "|",
        "(^|\\(|status(_field)?[ :=]+)(0x)?" + hex + "h?($|[(),])",
        "(^|status=|nvme nvme\\d+: .*\\()" + decimal + "\\b(?![/:, ]+[\\da-f])",
        "^" + parts.formatted("[/:, ]+") + "$",
        "sct[ :=]*" + parts.formatted("\\W+sc[ :=]*") + "\\b");
  }

  /** Old releases of nvme-cli print hex with no prefix, and old kernels print decimal. */
  private static List<StatusCode> bare(String digits) {
    if (!digits.matches("\\d+")) {
      return of(Integer.parseInt(digits, 16), "");
    }
    int decimal = Integer.parseInt(digits);
    int hex = Integer.parseInt(digits, 16);
    boolean both = decimal != hex && isNamed(decimal) && isNamed(hex);
    List<StatusCode> readings = new ArrayList<>();
    if (isNamed(decimal) || !isNamed(hex)) {
      readings.addAll(of(decimal, both ? "This takes " + digits + " as decimal" : ""));
    }
    if (decimal != hex && isNamed(hex)) {
      readings.addAll(of(hex, "This takes " + digits + " as hex"));
    }
    return readings;
  }

  private static boolean isNamed(int field) {
    return of(field, "").stream().anyMatch(status -> status.meaning().isPresent());
  }

  private static int hexIn(Matcher match) {
    return IntStream.rangeClosed(1, match.groupCount())
        .mapToObj(match::group)
        .filter(Objects::nonNull)
        .mapToInt(digits -> Integer.parseInt(digits, 16))
        .sum();
  }

  /** Reads the Status field as Linux gives it, with the phase tag shifted out. */
  private static List<StatusCode> of(int field, String reading) {
    int type = field >> 8 & 7;
    List<String> remarks = new ArrayList<>();
    if ((field & DO_NOT_RETRY) != 0) {
      remarks.add("Do Not Retry is set");
    }
    if ((field & MORE) != 0) {
      remarks.add("More is set: the Error Information log has details");
    }
    if ((field & RETRY_DELAY) != 0) {
      remarks.add("Command Retry Delay is " + (field >> 11 & 3));
    }
    if (!reading.isEmpty()) {
      remarks.add(reading);
    }
    String code = NvmeStatus.code(field & TYPE_AND_CODE);
    String notation =
        "%s is status code type %dh (%s) and status code %02Xh"
            .formatted(code, type, TYPES.get(type), field & 0xFF);
    return field > 0x7FFF
        ? List.of()
        : List.of(
            new StatusCode(
                "nvme",
                "nvme",
                "NVMe status",
                code,
                StatusNames.STATUSES.nameOf(code),
                List.of("status", "download"),
                List.copyOf(remarks),
                notation));
  }
}
