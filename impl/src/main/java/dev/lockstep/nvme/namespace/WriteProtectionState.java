package dev.lockstep.nvme.namespace;

import java.util.Arrays;
import java.util.Optional;

/** The write protection state of a namespace. */
enum WriteProtectionState {
  NO_WRITE_PROTECT(0),
  WRITE_PROTECT(1),
  UNTIL_POWER_CYCLE(2),
  PERMANENT(3);

  private final int code;

  WriteProtectionState(int code) {
    this.code = code;
  }

  /** Returns the state in bits 2:0 of a dword, unless their value is reserved. */
  static Optional<WriteProtectionState> decode(int dword) {
    return Arrays.stream(values()).filter(state -> state.code == (dword & 7)).findFirst();
  }

  int code() {
    return code;
  }

  /** Returns whether Set Features can take a namespace out of this state. */
  boolean isChangeable() {
    return this == NO_WRITE_PROTECT || this == WRITE_PROTECT;
  }
}
