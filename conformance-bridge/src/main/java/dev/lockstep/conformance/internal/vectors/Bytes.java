package dev.lockstep.conformance.internal.vectors;

import java.nio.ByteBuffer;

/** Buffers stand for bytes that are compared by value. This is the way back to an array. */
public final class Bytes {
  private Bytes() {}

  /** Returns a copy of all that a buffer holds. */
  public static byte[] of(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.limit()];
    buffer.get(0, bytes);
    return bytes;
  }
}
