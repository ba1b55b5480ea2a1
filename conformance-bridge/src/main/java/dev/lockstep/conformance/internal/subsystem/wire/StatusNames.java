package dev.lockstep.conformance.internal.subsystem.wire;

import java.util.Map;
import java.util.Optional;

/** The names of NVMe statuses and of RPMB results. */
public final class StatusNames {
  private static final Map<String, String> STATUSES =
      Map.ofEntries(
          Map.entry("0/00", "Success"),
          Map.entry("0/01", "Invalid Command Opcode"),
          Map.entry("0/02", "Invalid Field in Command"),
          Map.entry("0/06", "Internal Error"),
          Map.entry("0/0B", "Invalid Namespace or Format"),
          Map.entry("0/20", "Namespace is Write Protected"),
          Map.entry("0/21", "Command Interrupted"),
          Map.entry("0/23", "Command Prohibited by Command and Feature Lockdown"),
          Map.entry("0/24", "Admin Command Media Not Ready"),
          Map.entry("1/06", "Invalid Firmware Slot"),
          Map.entry("1/07", "Invalid Firmware Image"),
          Map.entry("1/09", "Invalid Log Page"),
          Map.entry("1/0D", "Feature Identifier Not Saveable"),
          Map.entry("1/0E", "Feature Not Changeable"),
          Map.entry("1/14", "Overlapping Range"),
          Map.entry("1/1E", "Boot Partition Write Prohibited"),
          Map.entry("2/85", "Compare Failure"));
  private static final Map<String, String> RESULTS =
      Map.of(
          "00", "successful",
          "01", "general failure",
          "02", "authentication failure",
          "03", "counter failure",
          "04", "address failure",
          "05", "write failure",
          "06", "read failure",
          "07", "no key yet",
          "08", "invalid block");

  private StatusNames() {}

  /** Words a status as the specifications write it, such as 1/0E. */
  public static String status(String code) {
    return code.equals("0/00") ? "Success" : named(code, STATUSES);
  }

  /** Words a result, such as 05. */
  public static String result(String code) {
    return named(code, RESULTS);
  }

  static Optional<String> nameOfStatus(String code) {
    return Optional.ofNullable(STATUSES.get(code));
  }

  static Optional<String> nameOfResult(String code) {
    return Optional.ofNullable(RESULTS.get(code));
  }

  private static String named(String code, Map<String, String> names) {
    return names.containsKey(code) ? code + " " + names.get(code) : code;
  }
}
