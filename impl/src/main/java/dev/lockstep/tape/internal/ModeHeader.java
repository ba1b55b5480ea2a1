package dev.lockstep.tape.internal;

import java.nio.ByteBuffer;

/**
 * The mode parameter header, of the 6-byte or of the 10-byte commands. In MODE SELECT, only its
 * block descriptor length counts.
 */
public enum ModeHeader {
  SHORT(4),
  LONG(8);

  private static final byte WP = (byte) 0x80;

  private final int length;

  ModeHeader(int length) {
    this.length = length;
  }

  public int length() {
    return length;
  }

  /** Returns the whole answer to MODE SENSE: this header, and then the descriptor and pages. */
  public byte[] encode(boolean writeProtected, byte[] descriptor, byte[] pages) {
    int total = length + descriptor.length + pages.length;
    byte deviceSpecific = writeProtected ? WP : 0;
    ByteBuffer bytes = ByteBuffer.allocate(total);
    if (this == SHORT) {
      bytes.put(0, (byte) (total - 1)).put(2, deviceSpecific).put(3, (byte) descriptor.length);
    } else {
      bytes
          .putShort(0, (short) (total - 2))
          .put(3, deviceSpecific)
          .putShort(6, (short) descriptor.length);
    }
    return bytes.position(length).put(descriptor).put(pages).array();
  }

  /** Consumes a header, and returns its block descriptor length. */
  public int decodeDescriptorLength(ByteBuffer list) {
    return this == SHORT ? list.getInt() & 0xFF : (int) (list.getLong() & 0xFFFF);
  }
}
