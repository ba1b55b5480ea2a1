package dev.lockstep.conformance.independent;

import dev.lockstep.nvme.NvmeEvent;

/** The protection states of both partitions, and which mechanism controls them. */
final class Locks {
  static final int UNLOCKED = 1;
  static final int LOCKED = 2;
  static final int LUPC = 3;
  static final int BY_RPMB = 4;

  private final NvmeBuild build;
  private final int[] states = {LOCKED, LOCKED};
  private boolean rpmbControl;
  private int rpmbBits;

  // History that only faults consult.
  private final int[] unlocks = new int[2];
  private final boolean[] unlockedBySecond = new boolean[2];
  private int resets;
  private int powerCycles;
  private int resetsOfRpmbUnlocks;
  private boolean resetUnderRpmb;
  private boolean powerCycledUnderRpmb;

  Locks(NvmeBuild build) {
    this.build = build;
  }

  int state(int bp) {
    return states[bp];
  }

  boolean underRpmb() {
    return rpmbControl;
  }

  int rpmbBits() {
    return rpmbBits;
  }

  boolean wasResetUnderRpmb() {
    return resetUnderRpmb;
  }

  boolean writable(int bp) {
    if (rpmbControl) {
      return (rpmbBits >> bp & 1) == 0; // RP-1
    }
    if (!build.profile().usesFeatures()) {
      return !(build.has(NvmeFault.POWER_CYCLE_LOCKS_BEFORE_ENABLING) && powerCycles > 0); // RP-7
    }
    return states[bp] == UNLOCKED; // WP-15
  }

  boolean writableThrough(int port, int bp) {
    if (build.has(NvmeFault.SECOND_CONTROLLER_ENFORCES_STALE_UNLOCK) && port == 1) {
      return unlockedBySecond[bp] || writable(bp);
    }
    if (build.has(NvmeFault.SECOND_CONTROLLER_IGNORES_LUPC) && port == 1) {
      return states[bp] != LOCKED;
    }
    return writable(bp); // WP-16
  }

  /** Returns both states as Get Features reports them. */
  int report() {
    if (build.has(NvmeFault.RPMB_CONTROL_HIDDEN_AFTER_POWER_CYCLE) && powerCycledUnderRpmb) {
      return LOCKED << 3 | LOCKED;
    }
    return rpmbControl ? BY_RPMB << 3 | BY_RPMB : states[1] << 3 | states[0]; // WP-9, WP-4
  }

  void move(int port, int bp, int state) {
    if (state == UNLOCKED && states[bp] != UNLOCKED) {
      unlocks[bp]++;
    }
    if (port == 1) {
      unlockedBySecond[bp] = state == UNLOCKED;
    }
    if (build.has(NvmeFault.LOCK_IGNORED_AFTER_SECOND_UNLOCK)
        && state == LOCKED
        && unlocks[bp] == 2) {
      return;
    }
    boolean weakened =
        build.has(NvmeFault.UNLOCKED_TO_LUPC_ONLY_LOCKS) && states[bp] == UNLOCKED && state == LUPC;
    states[bp] = weakened ? LOCKED : state; // WP-2
  }

  void handToRpmb(int lockBits) {
    rpmbControl = true;
    rpmbBits = lockBits;
  }

  void takeFromRpmb() {
    rpmbControl = false;
    rpmbBits = 0;
  }

  /** Applies a reset, which leaves the states of Set Features alone (WP-8). */
  void reset(NvmeEvent kind, int port, boolean duringCommit) {
    resets++;
    if (rpmbControl) {
      resetUnderRpmb = true;
      resetsOfRpmbUnlocks += rpmbBits == 3 ? 0 : 1;
      boolean skipped =
          build.has(NvmeFault.DISABLING_KEEPS_RPMB_UNLOCK) && kind == NvmeEvent.DISABLE
              || build.has(NvmeFault.RESET_RELOCKS_RPMB_ONLY_ONCE) && resetsOfRpmbUnlocks > 1;
      rpmbBits = skipped ? rpmbBits : 3; // RP-5
    }
    if (build.has(NvmeFault.SUBSYSTEM_RESET_CLEARS_LUPC) && kind == NvmeEvent.SUBSYSTEM_RESET
        || build.has(NvmeFault.RESET_OF_SECOND_CONTROLLER_CLEARS_LUPC) && port == 1) {
      lockAll(LUPC);
    }
    if (build.has(NvmeFault.SECOND_RESET_LOCKS) && resets == 2
        || build.has(NvmeFault.RESET_DURING_COMMIT_LOCKS) && duringCommit) {
      lockAll(UNLOCKED);
    }
  }

  void powerCycle(Partitions partitions) {
    powerCycles++;
    for (int bp = 0; bp < 2; bp++) {
      boolean kept =
          states[bp] == LUPC
              ? build.has(NvmeFault.SECOND_POWER_CYCLE_KEEPS_LUPC) && powerCycles == 2
              : build.has(NvmeFault.POWER_CYCLE_SKIPS_UNLOCKED_BP1) && bp == 1
                  || build.has(NvmeFault.POWER_CYCLE_SKIPS_WRITTEN_BP) && partitions.isFresh(bp);
      states[bp] = kept ? states[bp] : LOCKED; // WP-1
      unlockedBySecond[bp] = false;
    }
    if (build.has(NvmeFault.SECOND_POWER_CYCLE_ENDS_RPMB_CONTROL) && powerCycledUnderRpmb) {
      takeFromRpmb();
    }
    powerCycledUnderRpmb = rpmbControl;
    rpmbBits = rpmbControl ? 3 : 0; // RP-5
  }

  private void lockAll(int from) {
    for (int bp = 0; bp < 2; bp++) {
      states[bp] = states[bp] == from ? LOCKED : states[bp];
    }
  }
}
