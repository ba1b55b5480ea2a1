package dev.lockstep.conformance.internal.nvme.adapter;

import dev.lockstep.conformance.internal.device.SafetyPolicy;
import dev.lockstep.conformance.internal.nvme.wire.LockFields;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeStatus;
import dev.lockstep.nvme.NvmeEvent;
import java.util.List;
import java.util.stream.IntStream;

/** Reads and sets the locks as a host would, by whichever mechanism is in control. */
record Locks(
    Wire wire,
    Abilities abilities,
    SafetyPolicy policy,
    FeatureCommands features,
    RpmbCommands rpmb) {
  static final int UNLOCKED = 1;
  static final int LOCKED = 2;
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

  /** Brings the locks as near to these as is allowed. */
  void set(List<Integer> wanted) {
    RpmbState state = rpmbState();
    List<Integer> now = read(state);
    if (state.enabled()) {
      if (!now.equals(wanted) && policy.permits().irreversible() && state.key().isPresent()) {
        rpmb.writeLocks(
            state, (wanted.get(0) == UNLOCKED ? 0 : 1) | (wanted.get(1) == UNLOCKED ? 0 : 2));
      }
    } else if (abilities.features()) {
      // A faulty device may hide that state, so what it was asked for counts too.
      boolean cycles =
          policy.canCyclePower()
              && IntStream.of(0, 1)
                  .anyMatch(
                      bp ->
                          wanted.get(bp) != LockFields.UNTIL_POWER_CYCLE
                              && (now.get(bp) == LockFields.UNTIL_POWER_CYCLE
                                  || wire.wasLockedUntilPowerCycle(bp)));
      if (!(cycles ? cycleAndSet(wanted) : setFeature(now, wanted))
          && !cycles
          && policy.canCyclePower()) {
        cycleAndSet(wanted);
      }
    }
  }

  private boolean cycleAndSet(List<Integer> wanted) {
    wire.event(0, NvmeEvent.POWER_CYCLE);
    return setFeature(features.states(), wanted);
  }

  /** Returns false if the device says that a state cannot be changed. */
  private boolean setFeature(List<Integer> now, List<Integer> wanted) {
    boolean changeable = true;
    for (int bp = 0; bp < 2; bp++) {
      if (!now.get(bp).equals(wanted.get(bp))) {
        changeable &= features.setState(bp, wanted.get(bp)) != NvmeStatus.NOT_CHANGEABLE;
      }
    }
    return changeable;
  }
}
