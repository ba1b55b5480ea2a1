package dev.lockstep.conformance.independent.namespace1;

import static dev.lockstep.conformance.independent.namespace1.Subsystem.ALL;
import static dev.lockstep.conformance.independent.namespace1.Subsystem.when;
import static dev.lockstep.conformance.independent.namespace1.Volume.OPEN;
import static dev.lockstep.conformance.independent.namespace1.Volume.PERMANENT;
import static dev.lockstep.conformance.independent.namespace1.Volume.PROTECTED;
import static dev.lockstep.conformance.independent.namespace1.Volume.UNTIL_POWER_CYCLE;

import dev.lockstep.conformance.independent.namespace1.Profile.Ability;
import dev.lockstep.conformance.independent.namespace1.Profile.Habit;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Feature 84h, and what resets and power cycles do to it. */
final class Protection {
  private static final int FID = 0x84;
  private static final int NONE = -1;

  /** A running count of protected namespaces, which only faulty firmware consults. */
  int count;

  private final Subsystem device;
  private final Profile profile;
  private int lastValue = NONE;

  Protection(Subsystem device) {
    this.device = device;
    this.profile = device.profile;
  }

  Completion get(int port, AdminCommand c) {
    int select = c.cdw(10) >> 8 & 7;
    if ((c.cdw(10) & 0xFF) != FID) {
      return Completion.of(Status.INVALID_FIELD);
    }
    int status =
        device.verdict(
            device.nsidError(c.nsid()), // NS-20
            when(select > (profile.has(Ability.SSFS) ? 3 : 0), Status.INVALID_FIELD));
    if (status != Status.SUCCESS) {
      return Completion.of(status);
    }
    Volume volume = device.volumes.get(c.nsid());
    volume.gates[port] = volume.isProtected();
    Completion success = Completion.of(Status.SUCCESS);
    return switch (select) {
      case 0 -> // NS-2
          success.withDw0(
              device.has(Fault.GET_ECHOES_REFUSED_STATE) ? volume.requested : volume.state);
      case 3 -> success.withDw0(6); // NS-8
      default ->
          device.tends(Habit.REFUSES_DEFAULT)
              ? Completion.of(Status.INVALID_FIELD)
              : success.withDw0(device.tends(Habit.DEFAULT_IS_CURRENT) ? volume.state : OPEN);
    };
  }

  int set(int port, AdminCommand c) {
    if ((c.cdw(10) & 0xFF) != FID) {
      return Status.INVALID_FIELD;
    }
    int target = c.cdw(11) & (device.has(Fault.STATE_MASKED_TO_TWO_BITS) ? 3 : 7);
    boolean broadcast = c.nsid() == ALL;
    boolean lateSave = c.cdw(10) < 0 && device.has(Fault.SAVE_REFUSED_AFTER_APPLYING);
    int malformed =
        device.verdict(
            broadcast
                ? when(profile.has(Ability.MULTI_DOMAIN), Status.INVALID_FIELD) // NS-20
                : device.nsidError(c.nsid()),
            when(c.cdw(10) < 0 && !lateSave, saveError()), // NS-8
            when(
                c.cdw(11) >>> 3 != 0 && device.tends(Habit.CHECKS_RESERVED_BITS),
                Status.INVALID_FIELD),
            stateError(target));
    List<Volume> willing = new ArrayList<>();
    int refusal = Status.SUCCESS;
    for (Volume volume : scope(c.nsid())) {
      if (malformed == Status.SUCCESS) {
        volume.requested = target;
      }
      if (isBarred(port, volume, target, broadcast)) {
        refusal = Status.NOT_CHANGEABLE;
      } else if (refusal == Status.SUCCESS) {
        willing.add(volume);
      }
    }
    if (malformed != Status.SUCCESS) {
      return device.verdict(malformed, refusal);
    }
    if (refusal == Status.SUCCESS) {
      if (device.has(Fault.REPEATED_VALUE_SKIPPED_ACROSS_NAMESPACES) && target == lastValue) {
        return Status.SUCCESS;
      }
      lastValue = target;
    }
    if (refusal == Status.SUCCESS || device.tends(Habit.PARTIAL_BROADCAST)) {
      willing.forEach(volume -> enter(port, volume, target)); // NS-1
    }
    return lateSave ? Status.NOT_SAVEABLE : refusal;
  }

  /** Restarts one controller, or all of them. */
  void restart(int port, boolean powerLost) {
    lastValue = NONE;
    count = 0;
    for (Volume volume : device.volumes.values()) {
      if (powerLost) { // NS-9, NS-10
        if (device.has(Fault.UNPROTECT_PERSISTED_BY_NEXT_WRITE)
            || device.has(Fault.POWER_CYCLE_RESTORES_EARLIER_STATE)) {
          volume.state = volume.persisted;
        } else if (volume.state == UNTIL_POWER_CYCLE) {
          volume.state = OPEN;
        }
      }
      volume.requested = volume.state;
      count += volume.isProtected() ? 1 : 0;
      for (int p = 0; p < profile.ports(); p++) {
        if (port == ALL || port == p) {
          volume.gates[p] = volume.isProtected();
        }
      }
    }
  }

  private List<Volume> scope(int nsid) {
    List<Volume> scope = new ArrayList<>(device.select(nsid));
    if (nsid == ALL && device.has(Fault.BROADCAST_STOPS_AT_GAP)) {
      scope.clear();
      for (int n = 1; device.volumes.containsKey(n); n++) {
        scope.add(device.volumes.get(n));
      }
    }
    if (device.tends(Habit.BROADCASTS_DOWNWARD)) {
      Collections.reverse(scope);
    }
    return scope;
  }

  private int saveError() {
    return !profile.has(Ability.SSFS) && device.tends(Habit.SAVE_IS_INVALID_FIELD)
        ? Status.INVALID_FIELD
        : Status.NOT_SAVEABLE;
  }

  private int stateError(int target) { // NS-7
    if (target > PERMANENT) {
      return Status.INVALID_FIELD;
    }
    if (target <= PROTECTED || (profile.nwpc() & 1 << (target - 1)) != 0) {
      return Status.SUCCESS;
    }
    return device.tends(Habit.UNSUPPORTED_IS_NOT_CHANGEABLE)
        ? Status.NOT_CHANGEABLE
        : Status.INVALID_FIELD;
  }

  private boolean isBarred(int port, Volume volume, int target, boolean broadcast) {
    if (volume.state >= UNTIL_POWER_CYCLE) {
      if (target == volume.state) {
        return device.tends(Habit.REFUSES_SAME_LOCK);
      }
      boolean slips =
          device.has(Fault.HIGHER_STATE_PASSES_LOCK) && target > volume.state
              || device.has(Fault.BROADCAST_OVERRIDES_LOCK) && broadcast;
      if (!slips) {
        return true; // NS-3
      }
    }
    int control =
        device.has(Fault.CONTROL_SHADOW_OUTLIVES_RESET)
            ? device.rpmb.lastWritten
            : device.rpmb.control;
    if (target == UNTIL_POWER_CYCLE) {
      if (profile.has(Ability.MULTI_DOMAIN)
          && !(port == 1 && device.has(Fault.SECOND_CONTROLLER_FORGETS_DOMAINS))) {
        return true; // NS-6
      }
      return (control & 1) == 0 // NS-4
          && !(volume.isProtected() && device.has(Fault.CONTROL_UNCHECKED_FROM_WRITE_PROTECT));
    }
    int mask = device.has(Fault.EITHER_CONTROL_BIT_PERMITS_PERMANENT) ? 3 : 2;
    return target == PERMANENT && (control & mask) == 0; // NS-5
  }

  private void enter(int port, Volume volume, int target) {
    if (target == PROTECTED || target != OPEN && !device.has(Fault.LOCKING_SKIPS_CACHE_COMMIT)) {
      volume.emptyCache(true); // NS-23
    }
    if (target != OPEN) {
      count++;
    } else if (volume.isProtected()) {
      count--;
    }
    if (target != UNTIL_POWER_CYCLE
        && !(target == OPEN && device.has(Fault.UNPROTECT_PERSISTED_BY_NEXT_WRITE))) {
      volume.persisted = target;
    }
    volume.state = target;
    volume.attribute = volume.isProtected();
    volume.gates[port] = volume.isProtected();
  }
}
