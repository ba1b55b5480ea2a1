package dev.lockstep.nvme;

import java.util.Objects;

/** The result of reading a Boot Partition through the registers. Its data is shared, not copied. */
public final class BootRead {
  private final int bpinfo;
  private final byte[] data;

  private BootRead(int bpinfo, byte[] data) {
    this.bpinfo = bpinfo;
    this.data = data;
  }

  /** Returns the result of a read that moved {@code data} and left {@code bpinfo} in BPINFO. */
  public static BootRead of(int bpinfo, byte[] data) {
    return new BootRead(bpinfo, Objects.requireNonNull(data));
  }

  /** Returns BPINFO as it stood after the read. */
  public int bpinfo() {
    return bpinfo;
  }

  /** Returns the bytes that were moved. */
  public byte[] data() {
    return data;
  }
}
