package dev.lockstep.conformance.independent.namespace2;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** Namespace Management and Namespace Attachment. A controller's identifier is its port plus 1. */
record Provisioning(Subsystem subsystem, Firmware firmware) {
  Completion manage(AdminCommand command) {
    return switch (command.cdw(10) & 0xF) {
      case 0 -> create(Bytes.view(Arrays.copyOf(command.data(), 4096)));
      case 1 -> Completion.of(delete(command.nsid()));
      default -> Completion.of(Status.INVALID_FIELD);
    };
  }

  private Completion create(ByteBuffer request) {
    long blocks = request.getLong(0);
    if (blocks <= 0) {
      return Completion.of(Status.INVALID_FIELD);
    }
    if ((request.get(26) & 0xF) != 0) {
      return Completion.of(Status.INVALID_FORMAT);
    }
    if (blocks > subsystem.freeBlocks()) {
      return Completion.of(Status.NO_CAPACITY);
    }
    for (int nsid = 1; subsystem.isValid(nsid); nsid++) {
      if (!subsystem.namespaces.containsKey(nsid)) {
        subsystem.namespaces.put(nsid, new Namespace(firmware, nsid, blocks));
        return Completion.of(Status.OK).withDw0(nsid);
      }
    }
    return Completion.of(Status.NO_FREE_NSID);
  }

  private int delete(int nsid) {
    boolean broadcast = nsid == Subsystem.BROADCAST;
    if (!broadcast && !subsystem.namespaces.containsKey(nsid)) {
      return subsystem.missing(nsid);
    }
    List<Namespace> doomed = broadcast ? subsystem.all() : List.of(subsystem.namespaces.get(nsid));
    boolean locksOnly = firmware.has(Fault.DELETE_CHECKS_LOCKS_ONLY);
    if (doomed.stream().anyMatch(each -> locksOnly ? each.isLocked() : each.isProtected())) {
      return Status.WRITE_PROTECTED;
    }
    subsystem.namespaces.values().removeAll(doomed);
    return Status.OK;
  }

  int attach(AdminCommand command) {
    int select = command.cdw(10) & 0xF;
    Namespace namespace = subsystem.namespaces.get(command.nsid());
    if (select > 1) {
      return Status.INVALID_FIELD;
    }
    if (namespace == null) {
      return subsystem.missing(command.nsid());
    }
    boolean attach = select == 0;
    ByteBuffer list = Bytes.view(Arrays.copyOf(command.data(), 4096));
    int count = list.getChar(0);
    if (count > firmware.controllers()) {
      return Status.BAD_CONTROLLER_LIST;
    }
    for (int entry = 1; entry <= count; entry++) {
      int port = list.getChar(2 * entry) - 1;
      if (port < 0 || port >= firmware.controllers()) {
        return Status.BAD_CONTROLLER_LIST;
      }
      if (namespace.attached[port] == attach) {
        return attach ? Status.ALREADY_ATTACHED : Status.NOT_ATTACHED;
      }
      namespace.attached[port] = attach;
    }
    return Status.OK;
  }
}
