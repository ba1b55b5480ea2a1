package dev.lockstep.nvme.namespace;

import static dev.lockstep.nvme.internal.Status.INVALID_FIELD_IN_COMMAND;
import static dev.lockstep.nvme.internal.Status.INVALID_LOG_PAGE;
import static dev.lockstep.nvme.internal.Status.SUCCESS;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.internal.GetLogPage;

/** The SMART / Health Information log of the controller, which has nothing to report. */
final class HealthLog {
  private static final int IDENTIFIER = 0x02;

  private HealthLog() {}

  static Completion get(AdminCommand command) {
    GetLogPage fields = GetLogPage.decode(command);
    if (fields.log() != IDENTIFIER) {
      return INVALID_LOG_PAGE.completion();
    }
    boolean forController = command.nsid() == 0 || command.nsid() == Namespaces.BROADCAST;
    boolean fromStart = fields.offset() == 0 && !fields.offsetIsIndex();
    long room = Math.min(command.length(), ControllerIdentity.LIMITS.maxTransfer());
    if (!forController || !fromStart || fields.length() > room) {
      return INVALID_FIELD_IN_COMMAND.completion();
    }
    return SUCCESS.completion().withData(new byte[(int) fields.length()]); // NS-22: no warning
  }
}
