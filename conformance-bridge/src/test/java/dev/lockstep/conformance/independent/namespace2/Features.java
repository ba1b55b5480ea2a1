package dev.lockstep.conformance.independent.namespace2;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;

/** Get Features and Set Features, for write protection and for the write cache. */
record Features(Subsystem subsystem, Firmware firmware, int port) {
  private static final int CACHE = 0x06;
  private static final int PROTECTION = 0x84;
  private static final int CHANGEABLE = 4;
  private static final int PER_NAMESPACE = 2;

  Completion get(AdminCommand command) {
    int select = command.cdw(10) >> 8 & 7;
    if (select != 0 && !firmware.has(Trait.SAVE_SELECT)) {
      if (firmware.has(Trait.SAVE_SELECT_INVALID)) {
        return Completion.of(Status.INVALID_FIELD);
      }
      select = 0;
    }
    if (select > 3 || !isKnown(command)) {
      return Completion.of(Status.INVALID_FIELD);
    }
    if (feature(command) == CACHE) {
      return value(select == 3 ? CHANGEABLE : select != 0 || subsystem.cacheOn[port] ? 1 : 0);
    }
    Namespace namespace = subsystem.active(port, command.nsid());
    if (namespace == null) {
      return Completion.of(subsystem.missing(command.nsid()));
    }
    return switch (select) {
      case 0 -> value(namespace.state());
      case 3 -> value(CHANGEABLE | PER_NAMESPACE);
      default ->
          firmware.has(Trait.DEFAULT_REFUSED)
              ? Completion.of(Status.INVALID_FIELD)
              : value(firmware.has(Trait.DEFAULT_IS_CURRENT) ? namespace.state() : 0);
    };
  }

  int set(AdminCommand command) {
    if (!isKnown(command)) {
      return Status.INVALID_FIELD;
    }
    int save = checkSave(command);
    if (feature(command) == CACHE) {
      return save != Status.OK ? save : setCache(command);
    }
    Transition transition = new Transition(subsystem, firmware, port, command);
    if (save == Status.OK || firmware.has(Fault.SAVE_ACCEPTED)) {
      return transition.apply();
    }
    int fields = transition.checkTarget();
    return firmware.has(Trait.SAVE_CHECKED_LAST) && fields != Status.OK ? fields : save;
  }

  private int checkSave(AdminCommand command) {
    if (command.cdw(10) >>> 31 == 0) {
      return Status.OK;
    }
    return firmware.has(Trait.SAVE_SELECT_INVALID) ? Status.INVALID_FIELD : Status.NOT_SAVEABLE;
  }

  private int setCache(AdminCommand command) {
    int nsid = command.nsid();
    if (nsid != 0 && nsid != Subsystem.BROADCAST) {
      return subsystem.isValid(nsid) ? Status.NOT_PER_NAMESPACE : Status.INVALID_NAMESPACE;
    }
    subsystem.cacheOn[port] = (command.cdw(11) & 1) != 0;
    if (!subsystem.cacheOn[port]) {
      subsystem.all().forEach(namespace -> namespace.media.commit());
    }
    return Status.OK;
  }

  private boolean isKnown(AdminCommand command) {
    return feature(command) == PROTECTION
        || (feature(command) == CACHE && firmware.has(Trait.WRITE_CACHE));
  }

  private static int feature(AdminCommand command) {
    return command.cdw(10) & 0xFF;
  }

  private static Completion value(int dw0) {
    return Completion.of(Status.OK).withDw0(dw0);
  }
}
