package dev.lockstep.cli.internal.output;

import dev.lockstep.conformance.Report;

/** How a command ends. */
public enum ExitCode {
  AS_EXPECTED(0),
  VIOLATION(1),
  BAD_INPUT(2),
  NO_VERDICT(3);

  private final int code;

  ExitCode(int code) {
    this.code = code;
  }

  public static ExitCode of(Report report) {
    return switch (report.verdict()) {
      case CONFORMS -> AS_EXPECTED;
      case MISMATCH -> VIOLATION;
      case INCOMPLETE -> report.isDryRun() ? AS_EXPECTED : NO_VERDICT;
    };
  }

  public int code() {
    return code;
  }

  /** Returns the code for two jobs together, which is the higher. */
  public ExitCode and(ExitCode other) {
    return code >= other.code ? this : other;
  }
}
