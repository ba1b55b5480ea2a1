package dev.lockstep.nvme.namespace;

/** The field of the RPMB Device Configuration Block that permits the two optional states. */
final class WriteProtectionControl {
  private static final int UNTIL_POWER_CYCLE = 1;
  private static final int PERMANENT = 1 << 1;

  private int bits;

  boolean permits(WriteProtectionState state) {
    return switch (state) {
      case NO_WRITE_PROTECT, WRITE_PROTECT -> true;
      case UNTIL_POWER_CYCLE -> (bits & UNTIL_POWER_CYCLE) != 0; // NS-4
      case PERMANENT -> (bits & PERMANENT) != 0; // NS-5
    };
  }

  int read() {
    return bits;
  }

  void write(int field) {
    bits = field & (UNTIL_POWER_CYCLE | PERMANENT);
  }

  void reset() {
    bits &= ~UNTIL_POWER_CYCLE; // NS-21; OPEN-22: the other bit stays
  }

  void factoryReset() {
    bits = 0;
  }
}
