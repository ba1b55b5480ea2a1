package dev.lockstep.conformance.internal.nvme.adapter;

import dev.lockstep.conformance.internal.device.Charge;
import dev.lockstep.conformance.internal.device.Charge.Resource;
import dev.lockstep.conformance.internal.device.CommandSet;
import dev.lockstep.conformance.internal.device.Hazard;
import dev.lockstep.conformance.internal.nvme.wire.NvmeStatus;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import java.time.Duration;
import java.util.Set;

/** What an admin command could do and what its completion means, judged by the bytes alone. */
public enum AdminCommandSet implements CommandSet<AdminCommand, Completion> {
  INSTANCE;

  public static final AdminCommand IDENTIFY =
      AdminCommand.of(0x06).withCdw(10, 1).receiving(Wire.PAGE);

  private static final Duration PATIENCE = Duration.ofSeconds(30);
  private static final Charge REWRITE = Charge.one(Resource.REWRITES);

  /** Reading the counter, the data, the result or the configuration. */
  private static final Set<Integer> RPMB_READS = Set.of(0x0002, 0x0004, 0x0005, 0x0007);

  private static final int RPMB_PROTOCOL = 0xEA;
  private static final int UNTIL_POWER_CYCLE = 3;
  private static final int INTERNAL_ERROR = 0x006;

  @Override
  public Set<Hazard> hazards(AdminCommand command) {
    int cdw10 = command.cdw(10);
    return switch (command.opcode()) {
      case 0x02, 0x06, 0x0A -> Hazard.NONE;
      case 0x09 -> (cdw10 & 0xFF) == 0x85 ? ofLocks(command.cdw(11)) : Hazard.UNKNOWN;
      case 0x10 -> Set.of((cdw10 >> 3 & 7) < 4 ? Hazard.FIRMWARE : Hazard.OVERWRITE);
      case 0x11 -> Set.of(Hazard.OVERWRITE);
      case 0x81 -> cdw10 >>> 24 == RPMB_PROTOCOL ? ofFrame(command.data()) : Hazard.UNKNOWN;
      case 0x82 -> cdw10 >>> 24 == RPMB_PROTOCOL ? Hazard.NONE : Hazard.UNKNOWN;
      default -> Hazard.UNKNOWN;
    };
  }

  @Override
  public Charge charge(AdminCommand command) {
    return command.opcode() == 0x10 && (command.cdw(10) >> 3 & 7) == 6
        ? REWRITE
        : ofMoving(command.length() + command.data().length);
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
    return answer.status() != 0 && answer.status() != INTERNAL_ERROR;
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
    return AdminCommand.of(0x0A).withCdw(10, 0x85);
  }

  private static Set<Hazard> ofLocks(int cdw11) {
    return (cdw11 & 7) == UNTIL_POWER_CYCLE || (cdw11 >> 3 & 7) == UNTIL_POWER_CYCLE
        ? Set.of(Hazard.UNTIL_POWER_CYCLE)
        : Hazard.NONE;
  }

  private static Set<Hazard> ofFrame(byte[] frame) {
    int type = frame.length < 256 ? -1 : AdminCommands.rpmbType(frame);
    if (type == 0x0001 || type == 0x0006) {
      return Set.of(Hazard.IRREVERSIBLE);
    }
    return RPMB_READS.contains(type) ? Hazard.NONE : Hazard.UNKNOWN;
  }
}
