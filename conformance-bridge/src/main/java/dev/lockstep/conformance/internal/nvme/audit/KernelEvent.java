package dev.lockstep.conformance.internal.nvme.audit;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;

/** What one line of a Linux trace says of the admin queues. */
public sealed interface KernelEvent {

  /**
   * A command on its way to a controller.
   *
   * @param controller is -1 in the first kernels with these events, which do not name it
   * @param command has opcode FFh and no dwords if its own are of no interest
   * @param saveSeen false where the kernel has decoded Set Features, which loses the Save bit
   */
  record Setup(int controller, int id, AdminCommand command, boolean saveSeen)
      implements KernelEvent {}

  /**
   * A command with which the driver starts a controller, as it does after a reset or a power cycle.
   */
  record Start(Setup setup) implements KernelEvent {}

  /**
   * The end of a command.
   *
   * @param cancelled whether the kernel gave up on it, so that the status is not the drive's
   * @param hex whether it shows that the trace prints results and statuses in hex
   * @param whole whether the status, which ends the line, cannot be the start of a longer one
   */
  record Complete(
      int controller, int id, Completion completion, boolean cancelled, boolean hex, boolean whole)
      implements KernelEvent {}

  /** An event of an I/O queue. */
  record OtherQueue(boolean setup) implements KernelEvent {}
}
