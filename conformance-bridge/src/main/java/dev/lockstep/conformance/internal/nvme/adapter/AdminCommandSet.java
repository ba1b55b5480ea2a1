package dev.lockstep.conformance.internal.nvme.adapter;

import dev.lockstep.conformance.internal.device.Charge;
import dev.lockstep.conformance.internal.device.Charge.Resource;
import dev.lockstep.conformance.internal.device.CommandSet;
import dev.lockstep.conformance.internal.device.Hazard;
import dev.lockstep.conformance.internal.nvme.wire.AdminCommands;
import dev.lockstep.conformance.internal.nvme.wire.Decoded;
import dev.lockstep.conformance.internal.nvme.wire.Frame;
import dev.lockstep.conformance.internal.nvme.wire.LockFields;
import dev.lockstep.conformance.internal.nvme.wire.NvmeStatus;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import java.time.Duration;
import java.util.Set;

/** What an admin command could do and what its completion means, judged by the bytes alone. */
public enum AdminCommandSet implements CommandSet<AdminCommand, Completion> {
  INSTANCE;

  private static final Duration PATIENCE = Duration.ofSeconds(30);
  private static final Charge REWRITE = Charge.one(Resource.REWRITES);

  private static final Set<Integer> RPMB_READS =
      Set.of(Frame.READ_COUNTER, Frame.READ_DATA, Frame.READ_RESULT, Frame.READ_BLOCK);

  @Override
  public Set<Hazard> hazards(AdminCommand command) {
    Decoded decoded = Decoded.of(command);
    if (decoded instanceof Decoded.SetLocks set) {
      return set.field(0) == LockFields.UNTIL_POWER_CYCLE
              || set.field(1) == LockFields.UNTIL_POWER_CYCLE
          ? Set.of(Hazard.UNTIL_POWER_CYCLE)
          : Hazard.NONE;
    } else if (decoded instanceof Decoded.Commit commit) {
      return Set.of(commit.concernsSlot() ? Hazard.FIRMWARE : Hazard.OVERWRITE);
    }
    boolean rpmb = command.cdw(10) >>> 24 == AdminCommands.RPMB_TARGET_0 >>> 24;
    return switch (command.opcode()) {
      case AdminCommands.GET_LOG_PAGE, AdminCommands.IDENTIFY, AdminCommands.GET_FEATURES ->
          Hazard.NONE;
      case AdminCommands.FIRMWARE_DOWNLOAD -> Set.of(Hazard.OVERWRITE);
      case AdminCommands.SECURITY_SEND -> rpmb ? ofFrame(command.data()) : Hazard.UNKNOWN;
      case AdminCommands.SECURITY_RECEIVE -> rpmb ? Hazard.NONE : Hazard.UNKNOWN;
      default -> Hazard.UNKNOWN;
    };
  }

  @Override
  public Charge charge(AdminCommand command) {
    if (Decoded.of(command) instanceof Decoded.Commit commit
        && commit.action() == Decoded.Commit.REPLACE) {
      return REWRITE;
    }
    return ofMoving(command.length() + command.data().length);
  }

  /** A large transfer counts as the commands that it would take through Linux. */
  static Charge ofMoving(int bytes) {
    return bytes < 2 * Abilities.KERNEL_TRANSFER
        ? Charge.COMMAND
        : Charge.commands(bytes / Abilities.KERNEL_TRANSFER);
  }

  /** A commit that ends in an internal error may have written part of the partition. */
  @Override
  public boolean spares(Completion answer) {
    return answer.status() != 0 && answer.status() != NvmeStatus.INTERNAL_ERROR;
  }

  @Override
  public boolean isTransient(Completion answer) {
    return NvmeStatus.isTransient(answer.status());
  }

  @Override
  public Duration patience(Completion answer) {
    return PATIENCE;
  }

  @Override
  public String status(Completion answer) {
    return Wire.status(answer).asString();
  }

  @Override
  public int opcode(AdminCommand command) {
    return command.opcode();
  }

  @Override
  public AdminCommand poll() {
    return AdminCommands.getFeatures(AdminCommands.PROTECTION, 0);
  }

  private static Set<Hazard> ofFrame(byte[] frame) {
    int type = frame.length < Frame.BARE ? -1 : new Frame(frame).type();
    if (type == Frame.PROGRAM_KEY || type == Frame.WRITE_BLOCK) {
      return Set.of(Hazard.IRREVERSIBLE);
    }
    return RPMB_READS.contains(type) ? Hazard.NONE : Hazard.UNKNOWN;
  }
}
