package dev.lockstep.nvme;

import java.nio.ByteBuffer;

/** The result of reading a Boot Partition through the registers. Its data is shared, not copied. */
public final class BootRead {
  private final int bpinfo;
  private ByteBuffer moved;

  private BootRead(int bpinfo, ByteBuffer moved) {
    this.bpinfo = bpinfo;
    this.moved = moved;
  }

  /** Returns the result of a read that moved {@code data} and left {@code bpinfo} in BPINFO. */
  public static BootRead of(int bpinfo, byte[] data) {
    return new BootRead(bpinfo, ByteBuffer.wrap(data));
  }

  /**
   * Returns the result of a read that moved the bytes which remain in a buffer. The device must
   * never change them afterwards. Nobody else can, since {@link #data} then makes a copy.
   */
  public static BootRead ofView(int bpinfo, ByteBuffer data) {
    return new BootRead(bpinfo, data.slice().asReadOnlyBuffer());
  }

  /** Returns BPINFO as it stood after the read. */
  public int bpinfo() {
    return bpinfo;
  }

  /** Returns the bytes that were moved, in the same array each time. */
  public synchronized byte[] data() {
    if (moved.isReadOnly()) {
      moved = ByteBuffer.allocate(moved.remaining()).put(moved).flip();
    }
    return moved.array();
  }

  /** Returns the same bytes without ever copying them. */
  public synchronized ByteBuffer view() {
    return moved.duplicate();
  }
}
