package dev.lockstep.tape.internal;

import java.nio.ByteBuffer;

/** The short form of the READ POSITION data. */
public final class PositionData {
  private static final int LENGTH = 20;
  private static final byte BOP = (byte) 0x80;

  private PositionData() {}

  /** Nothing is ever buffered, so the first and the last block locations are the same. */
  public static byte[] encode(int position) {
    return ByteBuffer.allocate(LENGTH)
        .put(0, position == 0 ? BOP : 0)
        .putInt(4, position)
        .putInt(8, position)
        .array();
  }
}
