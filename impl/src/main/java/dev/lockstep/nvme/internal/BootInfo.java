package dev.lockstep.nvme.internal;

/**
 * The BPINFO register.
 *
 * @param size the size of each partition in bytes
 */
public record BootInfo(BootPartition active, long size, ReadStatus readStatus) {

  /** The Boot Read Status. */
  public enum ReadStatus {
    NOT_REQUESTED(0),
    IN_PROGRESS(1),
    COMPLETED(2),
    FAILED(3);

    private final int code;

    ReadStatus(int code) {
      this.code = code;
    }
  }

  /** Decodes the register. */
  public static BootInfo decode(int bpinfo) {
    ReadStatus readStatus =
        switch (bpinfo >>> 24 & 3) {
          case 0 -> ReadStatus.NOT_REQUESTED;
          case 1 -> ReadStatus.IN_PROGRESS;
          case 2 -> ReadStatus.COMPLETED;
          default -> ReadStatus.FAILED;
        };
    return new BootInfo(
        BootPartition.inBit(bpinfo, 31), (bpinfo & 0x7FFFL) * BootPartition.SIZE_UNIT, readStatus);
  }

  /** Returns the value of the register. */
  public int encode() {
    return active.id() << 31 | readStatus.code << 24 | (int) (size / BootPartition.SIZE_UNIT);
  }
}
