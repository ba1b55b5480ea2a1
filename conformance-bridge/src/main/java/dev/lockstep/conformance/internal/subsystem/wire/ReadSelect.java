package dev.lockstep.conformance.internal.subsystem.wire;

import static dev.lockstep.conformance.internal.subsystem.wire.AdminCommands.PAGE;

/** The register BPRSEL, with its offset and length in bytes. */
public record ReadSelect(int bp, long offset, int length) {
  public static final int LONGEST = 0x3FF * PAGE;

  public static final long HIGHEST = 0xFFFFFL * PAGE;

  public static ReadSelect of(int value) {
    return new ReadSelect(value >>> 31, (value >>> 10 & 0xFFFFFL) * PAGE, (value & 0x3FF) * PAGE);
  }

  public int value() {
    return bp << 31 | (int) (offset / PAGE) << 10 | length / PAGE;
  }
}
