package dev.lockstep.conformance.independent.namespace2;

import dev.lockstep.nvme.AdminCommand;
import java.util.List;

/** One request to change the protection of a namespace, or of all of them. */
record Transition(Subsystem subsystem, Firmware firmware, int port, AdminCommand command) {
  int checkTarget() {
    if (isBroadcast()) {
      boolean refused =
          firmware.has(Trait.MULTI_DOMAIN) && !firmware.has(Fault.MULTI_DOMAIN_BROADCASTS);
      return refused ? Status.INVALID_FIELD : Status.OK;
    }
    return targets().isEmpty() ? subsystem.missing(command.nsid()) : Status.OK;
  }

  int apply() {
    int target = checkTarget();
    if (target != Status.OK) {
      return target;
    }
    List<Namespace> targets = targets();
    for (Namespace namespace : targets) {
      int status = firmware.firstError(checkValue(), checkLock(namespace));
      if (status == Status.OK) {
        status = checkPermission(namespace);
      }
      if (status != Status.OK) {
        return status;
      }
      if (firmware.has(Trait.BROADCAST_PARTIAL)) {
        namespace.enter(port, wanted());
      }
    }
    if (!firmware.has(Trait.BROADCAST_PARTIAL)) {
      targets.forEach(namespace -> namespace.enter(port, wanted()));
    }
    return checkValue();
  }

  private List<Namespace> targets() {
    List<Namespace> named = subsystem.named(port, command.nsid());
    if (isBroadcast() && firmware.has(Fault.BROADCAST_ENDS_AT_GAP)) {
      return named.stream().filter(each -> each.nsid == named.indexOf(each) + 1).toList();
    }
    return named;
  }

  private int checkValue() {
    boolean strayBits = firmware.has(Trait.RESERVED_BITS_CHECKED) && command.cdw(11) >>> 3 != 0;
    if (strayBits || wanted() > Namespace.PERMANENT) {
      return Status.INVALID_FIELD;
    }
    if ((firmware.optionalStates() & controlBit()) == controlBit()) {
      return Status.OK;
    }
    boolean unchangeable = firmware.has(Trait.MISSING_STATE_UNCHANGEABLE) || barredByDomains();
    return unchangeable ? Status.NOT_CHANGEABLE : Status.INVALID_FIELD;
  }

  private int checkLock(Namespace namespace) {
    boolean harmless = namespace.state() == wanted() && !firmware.has(Trait.REPEAT_REFUSED);
    boolean overlooked =
        (firmware.has(Fault.BROADCAST_UNLOCKS) && isBroadcast())
            || (firmware.has(Fault.LOCK_UPGRADES) && wanted() > namespace.state());
    return !namespace.isLocked() || harmless || overlooked ? Status.OK : Status.NOT_CHANGEABLE;
  }

  private int checkPermission(Namespace namespace) {
    if (controlBit() == 0 || namespace.state() == wanted()) {
      return Status.OK;
    }
    int needed = firmware.has(Fault.EITHER_CONTROL_BIT) ? 3 : controlBit();
    boolean permitted =
        (subsystem.rpmb(port).control() & needed) != 0
            || (firmware.has(Fault.CONTROL_SKIPPED_IF_PROTECTED) && namespace.isProtected());
    return permitted && !barredByDomains() ? Status.OK : Status.NOT_CHANGEABLE;
  }

  private boolean barredByDomains() {
    return wanted() == Namespace.UNTIL_POWER_CYCLE
        && firmware.has(Trait.MULTI_DOMAIN)
        && !firmware.has(Fault.MULTI_DOMAIN_LOCKS);
  }

  private int controlBit() {
    return switch (wanted()) {
      case Namespace.UNTIL_POWER_CYCLE -> 1;
      case Namespace.PERMANENT -> 2;
      default -> 0;
    };
  }

  private int wanted() {
    return command.cdw(11) & (firmware.has(Fault.TWO_BIT_STATE) ? 3 : 7);
  }

  private boolean isBroadcast() {
    return command.nsid() == Subsystem.BROADCAST;
  }
}
