package dev.lockstep.conformance.internal.nvme.wire;

/** The value of the feature 85h, which has a field for each partition. */
public final class LockFields {
  public static final int FIRST_RESERVED_BIT = 6;
  public static final int UNTIL_POWER_CYCLE = 3;
  private static final int WIDTH = 3;

  private LockFields() {}

  public static int of(int bp0, int bp1) {
    return bp0 | bp1 << WIDTH;
  }

  public static int get(int value, int bp) {
    return value >> (WIDTH * bp) & 7;
  }
}
