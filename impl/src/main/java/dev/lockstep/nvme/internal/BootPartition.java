package dev.lockstep.nvme.internal;

/** One of the two Boot Partitions. */
public enum BootPartition {
  BP0,
  BP1;

  /** The unit of a partition's size, in bytes. */
  public static final int SIZE_UNIT = 128 * 1024;

  /** Returns the partition that one bit of a dword names. */
  static BootPartition inBit(int dword, int bit) {
    return (dword >>> bit & 1) == 0 ? BP0 : BP1;
  }

  /** Returns the Boot Partition Identifier, 0 or 1. */
  public int id() {
    return this == BP0 ? 0 : 1;
  }

  /** Returns the partition that this one is not. */
  public BootPartition other() {
    return this == BP0 ? BP1 : BP0;
  }
}
