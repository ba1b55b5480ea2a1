package dev.lockstep.nvme.host;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;

/** The one controller that takes every command of an update (HOST-7). */
record Controller(NvmeDevice device, int port) {

  Completion submit(AdminCommand command) {
    return device.admin(port, command);
  }

  /** Submits a command that must succeed and fill its buffer. */
  Completion require(String step, AdminCommand command) throws StepFailure {
    Completion completion = submit(command);
    int status = completion.status();
    if (!completion.succeeded()) {
      throw new StepFailure(
          String.format("%s got status %X/%02X", step, status >> 8, status & 0xFF));
    }
    if (completion.data().length != command.length()) {
      throw new StepFailure(
          step + " returned " + completion.data().length + " bytes, not " + command.length());
    }
    return completion;
  }
}
