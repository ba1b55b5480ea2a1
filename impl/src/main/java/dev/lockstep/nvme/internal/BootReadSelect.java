package dev.lockstep.nvme.internal;

/** The BPRSEL register, with its offset and length in bytes. */
public record BootReadSelect(BootPartition partition, long offset, int length) {
  private static final int UNIT = 4096;

  /** Decodes the register. */
  public static BootReadSelect decode(int bprsel) {
    return new BootReadSelect(
        BootPartition.inBit(bprsel, 31),
        (bprsel >>> 10 & 0xFFFFFL) * UNIT,
        (bprsel & 0x3FF) * UNIT);
  }

  /** Returns the value of the register. */
  public int encode() {
    return partition.id() << 31 | (int) (offset / UNIT) << 10 | length / UNIT;
  }
}
