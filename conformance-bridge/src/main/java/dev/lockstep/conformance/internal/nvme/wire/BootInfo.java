package dev.lockstep.conformance.internal.nvme.wire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The register BPINFO, or the dword of the Boot Partition log that is laid out like it. */
public record BootInfo(int value) {
  public static final int REGISTER = 0x40;
  public static final int OFFSET_IN_LOG = 4;
  public static final int SIZE_MASK = 0x7FFF;
  public static final int SIZE_UNIT = 128 << 10;
  public static final int BRS_SHIFT = 24;
  public static final int ACTIVE_SHIFT = 31;
  public static final int READ_DONE = 2;

  public static BootInfo inLog(byte[] header) {
    return new BootInfo(
        ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN).getInt(OFFSET_IN_LOG));
  }

  /** Returns the bytes in a partition. */
  public long size() {
    return (long) (value & SIZE_MASK) * SIZE_UNIT;
  }

  /** Returns how the last read through the registers stands. */
  public int brs() {
    return value >> BRS_SHIFT & 3;
  }

  public int active() {
    return value >>> ACTIVE_SHIFT;
  }
}
