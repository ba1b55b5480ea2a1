package dev.lockstep.conformance.internal.nvme.monitor;

import java.util.Arrays;
import java.util.BitSet;

/** The bytes of an image or a partition that have been seen. Those past a limit are not kept. */
public final class SparseBytes {
  /** The offset from which nothing is kept. */
  public static final int LIMIT = 8 << 20;

  private final BitSet known = new BitSet();
  private final boolean zeros;
  private byte[] bytes = new byte[0];

  /** Starts with nothing known. */
  public SparseBytes() {
    this(false);
  }

  private SparseBytes(boolean zeros) {
    this.zeros = zeros;
  }

  /** Returns bytes that are known to be 0 until they are replaced. */
  static SparseBytes zeros() {
    return new SparseBytes(true);
  }

  /** Notes the first {@code length} bytes of some data, at an offset. */
  public void put(long offset, byte[] data, int length) {
    if (offset < LIMIT && length > 0) {
      int end = (int) Math.min(LIMIT, offset + length);
      if (end > bytes.length) {
        bytes = Arrays.copyOf(bytes, Math.min(LIMIT, Math.max(end, 2 * bytes.length)));
      }
      System.arraycopy(data, 0, bytes, (int) offset, end - (int) offset);
      known.set((int) offset, end);
    }
  }

  /** Returns the offset of the first byte of some data that is known to be otherwise, or -1. */
  public long difference(long offset, byte[] data) {
    int end = (int) Math.min(offset + data.length, bytes.length);
    if (end - offset == data.length && known.nextClearBit((int) offset) >= end) {
      int index = Arrays.mismatch(bytes, (int) offset, end, data, 0, data.length);
      return index < 0 ? -1 : offset + index;
    }
    for (int i = 0; i < data.length; i++) {
      if (!allows(offset + i, data[i])) {
        return offset + i;
      }
    }
    return -1;
  }

  /** Returns a byte from 0 to 255, or -1 if it is not known. */
  int at(long offset) {
    if (offset < bytes.length && known.get((int) offset)) {
      return bytes[(int) offset] & 0xFF;
    }
    return zeros ? 0 : -1;
  }

  boolean allows(long offset, byte value) {
    int expected = at(offset);
    return expected < 0 || expected == (value & 0xFF);
  }

  SparseBytes copy() {
    SparseBytes copy = new SparseBytes(zeros);
    copy.bytes = bytes.clone();
    copy.known.or(known);
    return copy;
  }
}
