package dev.lockstep.tape.internal;

import java.nio.ByteBuffer;
import java.util.OptionalInt;

/** The mode parameter block descriptor. The drive has only its default density, code 0. */
public final class BlockDescriptor {
  public static final int LENGTH = 8;

  private static final long BLOCK_LENGTH = 0xFF_FFFF;
  private static final long KEEP_DENSITY = 0x7FL << 56;

  private BlockDescriptor() {}

  public static byte[] encode(int blockLength) {
    return ByteBuffer.allocate(LENGTH).putLong(blockLength).array();
  }

  /** Consumes a descriptor, and returns its block length unless it changes another field. */
  public static OptionalInt decode(ByteBuffer list) {
    long descriptor = list.getLong();
    long others = descriptor & ~BLOCK_LENGTH;
    return others == 0 || others == KEEP_DENSITY
        ? OptionalInt.of((int) (descriptor & BLOCK_LENGTH))
        : OptionalInt.empty();
  }
}
