package dev.lockstep.conformance.internal.subsystem.transport;

import dev.lockstep.conformance.internal.device.Charge;
import dev.lockstep.conformance.internal.device.CommandSet;
import dev.lockstep.conformance.internal.device.Hazard;
import dev.lockstep.conformance.internal.subsystem.wire.AdminCommands;
import dev.lockstep.conformance.internal.subsystem.wire.Frame;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeLimits;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeStatus;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import java.time.Duration;
import java.util.Set;

/** What the completions of every NVMe command mean to the {@link CommandPath}. */
public interface NvmeCommandSet extends CommandSet<AdminCommand, Completion> {
  /**
   * Returns the charge of a transfer, which is that of the commands it would take through Linux.
   */
  static Charge ofMoving(int bytes) {
    return bytes < 2 * AdminCommands.KERNEL_TRANSFER
        ? Charge.COMMAND
        : Charge.commands(bytes / AdminCommands.KERNEL_TRANSFER);
  }

  /** Returns the hazards of Security Send or Security Receive. */
  static Set<Hazard> ofSecurity(AdminCommand command) {
    if (command.cdw(10) >>> 24 != AdminCommands.RPMB_TARGET_0 >>> 24) {
      return Hazard.UNKNOWN;
    } else if (command.opcode() == AdminCommands.SECURITY_RECEIVE) {
      return Hazard.NONE;
    }
    return switch (command.data().length < Frame.BARE ? -1 : new Frame(command.data()).type()) {
      case Frame.PROGRAM_KEY, Frame.WRITE_BLOCK -> Set.of(Hazard.IRREVERSIBLE);
      case Frame.READ_COUNTER, Frame.READ_DATA, Frame.READ_RESULT, Frame.READ_BLOCK -> Hazard.NONE;
      default -> Hazard.UNKNOWN;
    };
  }

  @Override
  default Charge charge(AdminCommand command) {
    return ofMoving(command.length() + command.data().length);
  }

  /** A command that ends in an internal error may have done part of its work. */
  @Override
  default boolean spares(Completion answer) {
    return answer.status() != 0 && answer.status() != NvmeStatus.INTERNAL_ERROR;
  }

  @Override
  default boolean isTransient(Completion answer) {
    return NvmeStatus.isTransient(answer.status());
  }

  @Override
  default Duration patience(Completion answer) {
    return NvmeLimits.ORDINARY;
  }

  @Override
  default String status(Completion answer) {
    return NvmeStatus.code(answer.status());
  }

  @Override
  default int opcode(AdminCommand command) {
    return command.opcode();
  }
}
