package dev.lockstep.conformance.internal.nvme;

import dev.lockstep.conformance.internal.device.SafetyPolicy;
import dev.lockstep.nvme.NvmeEvent;
import java.util.List;

/** Reads and sets the locks as a host would, by whichever mechanism is in control. */
record Locks(
    Wire wire,
    Abilities abilities,
    SafetyPolicy policy,
    FeatureCommands features,
    RpmbCommands rpmb) {
  static final int UNLOCKED = 1;
  static final int LOCKED = 2;
  static final int UNTIL_POWER_CYCLE = 3;
  static final List<Integer> BOTH_UNLOCKED = List.of(UNLOCKED, UNLOCKED);
  static final List<Integer> BOTH_LOCKED = List.of(LOCKED, LOCKED);

  RpmbState rpmbState() {
    return abilities.rpmb() ? rpmb.look() : RpmbState.UNUSED;
  }

  List<Integer> read(RpmbState state) {
    if (state.enabled() || !abilities.features()) {
      return List.of(UNLOCKED + (state.lockBits() & 1), UNLOCKED + (state.lockBits() >> 1));
    }
    return features.states();
  }

  /** Brings the locks as near to these as is allowed. One that is wanted as 0 is left alone. */
  void set(List<Integer> wanted) {
    RpmbState state = rpmbState();
    List<Integer> now = read(state);
    if (now.equals(wanted)) {
      return;
    }
    if (state.enabled()) {
      if (policy.permits().irreversible() && state.key().isPresent()) {
        rpmb.writeLocks(
            state, (wanted.get(0) == UNLOCKED ? 0 : 1) | (wanted.get(1) == UNLOCKED ? 0 : 2));
      }
    } else if (abilities.features()) {
      if (policy.canCyclePower() && (mustCycle(now, wanted, 0) || mustCycle(now, wanted, 1))) {
        wire.event(0, NvmeEvent.POWER_CYCLE);
        now = read(state);
      }
      for (int bp = 0; bp < 2; bp++) {
        if (!now.get(bp).equals(wanted.get(bp))) {
          features.setState(bp, wanted.get(bp));
        }
      }
    }
  }

  private static boolean mustCycle(List<Integer> now, List<Integer> wanted, int bp) {
    return now.get(bp) == UNTIL_POWER_CYCLE && wanted.get(bp) != UNTIL_POWER_CYCLE;
  }
}
