package dev.lockstep.conformance.internal.tape.wire;

import dev.lockstep.conformance.internal.handbook.HexParts;
import dev.lockstep.conformance.internal.text.NameTable;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads SCSI statuses and sense data as people, Linux and sg3_utils write them. An x stands for a
 * digit that is not given.
 */
public final class SenseCodes {
  private static final NameTable ADDITIONAL = NameTable.read(SenseCodes.class, "sense-codes.txt");
  private static final List<String> KEYS =
      List.of(
          "No Sense",
          "Recovered Error",
          "Not Ready",
          "Medium Error",
          "Hardware Error",
          "Illegal Request",
          "Unit Attention",
          "Data Protect",
          "Blank Check",
          "Vendor Specific",
          "Copy Aborted",
          "Aborted Command",
          "Reserved",
          "Volume Overflow",
          "Miscompare",
          "Completed");

  /** The sense key that goes without saying, for each ASC that the rules have. */
  private static final Map<String, String> USUAL_KEYS =
      Map.of(
          "27", "7", "28", "6", "29", "6", "2A", "6", "04", "2", "3A", "2", "1A", "5", "24", "5",
          "26", "5", "39", "5");

  private static final Pattern KEY =
      Pattern.compile("(?i)sense[ _]?key\\W+(?:(?:0x)?0?(\\p{XDigit})h?\\b|(.+))");
  private static final Pattern NAME =
      Pattern.compile("(?i)(?:add(?:\\.|itional) sense\\W+|\\[st\\d+] (?!.*sense))(.+)");
  private static final Pattern NUMBERS =
      Pattern.compile(
          "(?i)\\basc[ :=]+(?:0x)?(\\p{XDigit}{1,2})h?\\W+ascq[ :=]+(?:0x)?(\\p{XDigit}{1,2})h?\\b");
  private static final Pattern RAW =
      Pattern.compile(
          "(?i)(?:^|: *)((?:(?:0x)?[7f][0-3])(?:[\\s,]*(?:0x)?\\p{XDigit}{2}){3,251})\\s*$");

  private SenseCodes() {}

  /** Returns the status as the specifications write it: GOOD, or the sense key, ASC and ASCQ. */
  public static Optional<String> read(String text) {
    String line = text.strip().replaceAll("\\s+", " ");
    int[] parts =
        HexParts.of(line.matches("0\\p{XDigit}{5}") ? line.replaceAll("..(?!$)", "$0/") : line);
    Matcher raw = RAW.matcher(line);
    if (line.equalsIgnoreCase(Statuses.GOOD)) {
      return Optional.of(Statuses.GOOD);
    } else if (parts.length == 3 && parts[0] <= 0xF) {
      return Optional.of("%X/%02X/%02X".formatted(parts[0], parts[1], parts[2]));
    } else if (parts.length == 2 && parts[0] > 7) {
      return Optional.of("%02X/%02X".formatted(parts[0], parts[1]))
          .filter(code -> parts[0] == 0x27 || ADDITIONAL.nameOf(code).isPresent())
          .map(SenseCodes::withUsualKey);
    } else if (raw.find()) {
      return Optional.of(
              Statuses.ofSense(HexFormat.of().parseHex(raw.group(1).replaceAll("(?i)0x|[ ,]", ""))))
          .filter(code -> code.contains("/"));
    }
    Optional<String> additional = additional(line);
    return key(line)
        .map(key -> key + "/" + additional.orElse("xx/xx"))
        .or(() -> additional.map(SenseCodes::withUsualKey));
  }

  /** Returns the status that has just this name. */
  public static Optional<String> named(String name) {
    return ADDITIONAL.codeOf(name.strip()).map(SenseCodes::withUsualKey);
  }

  /** Returns the standard's names for the parts of a code. */
  public static Optional<String> nameOf(String code) {
    return Stream.of(keyName(code), ADDITIONAL.nameOf(code.substring(2)))
        .flatMap(Optional::stream)
        .reduce((key, rest) -> key + ": " + rest);
  }

  /**
   * Returns a regular expression, for Java and JavaScript, that is found in any text in lower case
   * which may mean a code.
   */
  public static String spellings(String code) {
    String[] parts = code.toLowerCase(Locale.ROOT).replace("xx", "..?").split("/", -1);
    String key = "(0x)?0?" + parts[0] + "h?";
    String asc = "(0x)?" + parts[1].replaceFirst("^0", "0?") + "h?";
    String ascq = "(0x)?" + parts[2].replaceFirst("^0", "0?") + "h?";
    String next = "[ ,]*(0x)?";
    String any = "(" + next + "[\\da-f]{2})";
    String last = next + parts[1] + next + parts[2];
    List<String> forms =
        new ArrayList<>(
            List.of(
                "^(" + key + "[/:, ]*)?" + asc + "[/:, ]*" + ascq + "$",
                "asc[ :=]+" + asc + "\\W+ascq[ :=]+" + ascq + "\\b",
                "(^|: *)(0x)?[7f][01]" + any + next + "[\\da-f]" + parts[0] + any + "{9}" + last,
                "(^|: *)(0x)?7[23]" + next + "0" + parts[0] + last));
    keyName(code)
        .ifPresent(
            name ->
                forms.add(
                    "^(?!.*(add\\S* sense|ascq)).*sense[ _]?key\\W+("
                        + key
                        + "\\b|"
                        + name.toLowerCase(Locale.ROOT)
                        + ")"));
    ADDITIONAL
        .names()
        .forEach(
            (rest, name) -> {
              if (Statuses.matches(code, code.substring(0, 2) + rest) && !code.endsWith("xx/xx")) {
                forms.add(
                    "(add\\S* sense|\\[st\\d+)\\W+"
                        + name.toLowerCase(Locale.ROOT).replaceAll("\\W", "."));
              }
            });
    return String.join("|", forms);
  }

  private static Optional<String> keyName(String code) {
    return Optional.of(code.charAt(0))
        .filter(HexFormat::isHexDigit)
        .map(key -> KEYS.get(HexFormat.fromHexDigit(key)));
  }

  private static Optional<String> key(String line) {
    Matcher key = KEY.matcher(line);
    if (!key.find()) {
      return Optional.empty();
    } else if (key.group(1) != null) {
      return Optional.of(key.group(1).toUpperCase(Locale.ROOT));
    }
    return IntStream.range(0, KEYS.size())
        .filter(i -> key.group(2).regionMatches(true, 0, KEYS.get(i), 0, KEYS.get(i).length()))
        .mapToObj("%X"::formatted)
        .findFirst();
  }

  private static Optional<String> additional(String line) {
    Matcher numbers = NUMBERS.matcher(line);
    Matcher name = NAME.matcher(line);
    if (numbers.find()) {
      return Optional.of(
          "%02X/%02X"
              .formatted(
                  Integer.parseInt(numbers.group(1), 16), Integer.parseInt(numbers.group(2), 16)));
    }
    return name.find() ? ADDITIONAL.codeAtStartOf(name.group(1)) : Optional.empty();
  }

  private static String withUsualKey(String additional) {
    return USUAL_KEYS.getOrDefault(additional.substring(0, 2), "x") + "/" + additional;
  }
}
