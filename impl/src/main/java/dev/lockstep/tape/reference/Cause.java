package dev.lockstep.tape.reference;

import static dev.lockstep.tape.reference.ProtectionBit.ASSOC_WP;
import static dev.lockstep.tape.reference.ProtectionBit.PERM_WP;
import static dev.lockstep.tape.reference.ProtectionBit.PERST_WP;
import static dev.lockstep.tape.reference.ProtectionBit.SWP;

import dev.lockstep.tape.internal.Sense;

/** The independent causes of write protection, in the order of their sense codes. */
enum Cause {
  TAB(Sense.HARDWARE_WRITE_PROTECTED),
  SOFTWARE(Sense.SOFTWARE_WRITE_PROTECTED),
  CONTROL_SOFTWARE(Sense.SOFTWARE_WRITE_PROTECTED), // TP-23
  ASSOCIATED(Sense.ASSOCIATED_WRITE_PROTECT),
  PERSISTENT(Sense.PERSISTENT_WRITE_PROTECT),
  PERMANENT(Sense.PERMANENT_WRITE_PROTECT);

  private final Sense sense;

  Cause(Sense sense) {
    this.sense = sense;
  }

  static Cause of(ProtectionBit bit) {
    return switch (bit) {
      case SWP -> SOFTWARE;
      case ASSOC_WP -> ASSOCIATED;
      case PERST_WP -> PERSISTENT;
      case PERM_WP -> PERMANENT;
    };
  }

  Sense sense() {
    return sense;
  }
}
