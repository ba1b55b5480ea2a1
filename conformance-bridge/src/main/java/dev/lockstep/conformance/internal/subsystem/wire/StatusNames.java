package dev.lockstep.conformance.internal.subsystem.wire;

import dev.lockstep.conformance.internal.text.NameTable;
import java.util.Map;
import java.util.Optional;

/** The names of NVMe statuses and of RPMB results. */
public final class StatusNames {
  static final NameTable STATUSES = NameTable.read(StatusNames.class, "statuses.txt");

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
    return code.equals("0/00") ? "Success" : named(code, STATUSES.names());
  }

  /** Words a result, such as 05. */
  public static String result(String code) {
    return named(code, RESULTS);
  }

  static Optional<String> nameOfResult(String code) {
    return Optional.ofNullable(RESULTS.get(code));
  }

  private static String named(String code, Map<String, String> names) {
    return names.containsKey(code) ? code + " " + names.get(code) : code;
  }
}
