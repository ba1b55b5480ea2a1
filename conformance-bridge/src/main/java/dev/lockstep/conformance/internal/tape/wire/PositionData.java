package dev.lockstep.conformance.internal.tape.wire;

import java.nio.ByteBuffer;
import java.util.Optional;

/** What the short form of READ POSITION returns. */
public record PositionData(boolean bop, int partition, long block) {
  public static final int SIZE = 20;

  public static final int OFFSET_OF_FLAGS = 0;
  public static final int OFFSET_OF_BLOCK = 4;
  public static final int END_OF_BLOCK = OFFSET_OF_BLOCK + Integer.BYTES;
  public static final int BOP = 0x80;
  public static final int UNKNOWN = 0x04;

  /** Reads the data, unless it does not tell the position. */
  public static Optional<PositionData> of(byte[] data) {
    if (data.length < END_OF_BLOCK || (data[OFFSET_OF_FLAGS] & UNKNOWN) != 0) {
      return Optional.empty();
    }
    long block = Integer.toUnsignedLong(ByteBuffer.wrap(data).getInt(OFFSET_OF_BLOCK));
    return Optional.of(new PositionData((data[OFFSET_OF_FLAGS] & BOP) != 0, data[1] & 0xFF, block));
  }
}
