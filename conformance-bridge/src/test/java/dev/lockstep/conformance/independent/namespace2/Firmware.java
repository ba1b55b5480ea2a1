package dev.lockstep.conformance.independent.namespace2;

import java.util.Collections;
import java.util.Set;

/** A model, with the faults built into it. */
record Firmware(Model model, Set<Fault> faults) {
  boolean has(Trait trait) {
    return model.has(trait);
  }

  boolean has(Fault fault) {
    return faults.contains(fault);
  }

  int controllers() {
    return has(Trait.TWO_CONTROLLERS) ? 2 : 1;
  }

  int blockShift() {
    return has(Trait.BIG_BLOCKS) ? 12 : 9;
  }

  int highestNsid() {
    return Collections.max(model.nsids()) + (has(Trait.MANAGEMENT) ? 1 : 0);
  }

  /** Returns the optional states, one bit each, laid out as the control bits are. */
  int optionalStates() {
    return bit(Trait.UNTIL_POWER_CYCLE, 0) | bit(Trait.PERMANENT, 1);
  }

  int bit(Trait trait, int position) {
    return has(trait) ? 1 << position : 0;
  }

  /** Picks the status to report from a check of the fields and a check of protection. */
  int firstError(int fields, int protection) {
    boolean protectionWins = protection != Status.OK && has(Trait.PROTECTION_FIRST);
    return protectionWins || fields == Status.OK ? protection : fields;
  }
}
