package dev.lockstep.nvme.internal;

/** The meaning of one Boot Partition Write Protection State field. */
public enum ProtectionState {
  CHANGE_NOT_REQUESTED(0),
  UNLOCKED(1),
  LOCKED(2),
  LOCKED_UNTIL_POWER_CYCLE(3),
  CONTROLLED_BY_RPMB(4),
  RESERVED(7);

  private static final int WIDTH = 3;

  private final int code;

  ProtectionState(int code) {
    this.code = code;
  }

  /** Decodes a partition's field from a value of the feature. */
  public static ProtectionState of(BootPartition partition, int value) {
    return switch (value >>> (WIDTH * partition.id()) & 7) {
      case 0 -> CHANGE_NOT_REQUESTED;
      case 1 -> UNLOCKED;
      case 2 -> LOCKED;
      case 3 -> LOCKED_UNTIL_POWER_CYCLE;
      case 4 -> CONTROLLED_BY_RPMB;
      default -> RESERVED;
    };
  }

  /** Returns the value of the feature that has this state in a partition's field, and no more. */
  public int in(BootPartition partition) {
    return code << (WIDTH * partition.id());
  }
}
