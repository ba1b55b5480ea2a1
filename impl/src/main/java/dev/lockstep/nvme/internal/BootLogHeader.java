package dev.lockstep.nvme.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The bytes of the Boot Partition log page that come before the partition's data. */
public final class BootLogHeader {
  public static final int LOG_IDENTIFIER = 0x15;
  public static final int LENGTH = 16;

  private static final int BPINFO = 4;

  private BootLogHeader() {}

  /** Returns the header that describes the partitions. */
  public static byte[] encode(BootInfo info) {
    return ByteBuffer.allocate(LENGTH)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(0, (byte) LOG_IDENTIFIER)
        .putInt(BPINFO, info.encode())
        .array();
  }

  /** Decodes a whole header. */
  public static BootInfo decode(byte[] header) {
    return BootInfo.decode(ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN).getInt(BPINFO));
  }
}
