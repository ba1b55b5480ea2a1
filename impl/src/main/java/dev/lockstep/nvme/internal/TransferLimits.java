package dev.lockstep.nvme.internal;

/** The FWUG and MDTS fields of Identify Controller, for memory pages of 4 KiB. */
public record TransferLimits(int fwug, int mdts) {
  private static final int UNIT = 4096;

  /** Returns the number of bytes of which a piece's offset and length are multiples. */
  public int granularity() {
    return fwug == 0 || fwug == 0xFF ? Integer.BYTES : fwug * UNIT;
  }

  /** Returns the most bytes that one command may transfer. */
  public long maxTransfer() {
    // No command can state a length of 2^32 pages.
    return mdts == 0 || mdts >= Integer.SIZE ? Long.MAX_VALUE : (long) UNIT << mdts;
  }
}
