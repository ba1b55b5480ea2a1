package dev.lockstep.conformance.independent.namespace2;

import dev.lockstep.nvme.AdminCommand;
import java.util.List;

/** Format NVM and Sanitize. Both have finished by the time that they complete. */
record Erasure(Subsystem subsystem, Firmware firmware) {
  private static final int EXIT_FAILURE_MODE = 1;
  private static final int BLOCK_ERASE = 2;
  private static final int CRYPTO_ERASE = 4;

  int format(int port, AdminCommand command) {
    int nsid = command.nsid();
    boolean broadcast = nsid == Subsystem.BROADCAST;
    if (broadcast && firmware.has(Trait.NO_FORMAT_BROADCAST)) {
      return Status.INVALID_FIELD;
    }
    if (!broadcast && !subsystem.namespaces.containsKey(nsid)) {
      return subsystem.missing(nsid);
    }
    int erase = command.cdw(10) >> 9 & 7;
    List<Namespace> named =
        broadcast ? subsystem.named(port, nsid) : List.of(subsystem.namespaces.get(nsid));
    List<Namespace> scope =
        firmware.has(erase == 0 ? Trait.FORMAT_HITS_ALL : Trait.ERASE_HITS_ALL)
            ? subsystem.all()
            : named;
    List<Namespace> checked = firmware.has(Fault.ERASE_CHECKS_FORMAT_SCOPE) ? named : scope;
    if (broadcast && firmware.has(Fault.FORMAT_BROADCAST_UNGUARDED)) {
      checked = List.of();
    }
    // The only format is number 0, which has no room for protection information.
    int layout = (command.cdw(10) & 0xEF) == 0 ? Status.OK : Status.INVALID_FORMAT;
    int status = firmware.firstError(erase > 2 ? Status.INVALID_FIELD : layout, guard(checked));
    if (status == Status.OK) {
      scope.forEach(namespace -> namespace.media.erase());
    }
    return status;
  }

  int sanitize(AdminCommand command) {
    int action = command.cdw(10) & 7;
    boolean erases = action == BLOCK_ERASE || action == CRYPTO_ERASE;
    boolean verifies = (command.cdw(10) & 1 << 10) != 0;
    boolean valid = erases ? !verifies : action == EXIT_FAILURE_MODE;
    List<Namespace> checked = subsystem.all();
    if (firmware.has(Fault.SANITIZE_CHECKS_FIRST)) {
      checked = checked.stream().limit(1).toList();
    }
    int status = firmware.firstError(valid ? Status.OK : Status.INVALID_FIELD, guard(checked));
    if (status == Status.OK && erases) {
      subsystem.all().forEach(namespace -> namespace.media.erase());
      subsystem.lastSanitize = command.cdw(10);
    }
    return status;
  }

  private static int guard(List<Namespace> scope) {
    return scope.stream().anyMatch(Namespace::isProtected) ? Status.WRITE_PROTECTED : Status.OK;
  }
}
