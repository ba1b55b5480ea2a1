package dev.lockstep.conformance.internal.script;

import dev.lockstep.conformance.internal.nvme.AdminCommands;
import dev.lockstep.nvme.AdminCommand;
import java.util.Set;

/** What an admin command could do, judged by its bytes alone. */
final class NvmeHazards {
  /** Reading the counter, the data, the result or the configuration. */
  private static final Set<Integer> RPMB_READS = Set.of(0x0002, 0x0004, 0x0005, 0x0007);

  private static final int RPMB_PROTOCOL = 0xEA;
  private static final int UNTIL_POWER_CYCLE = 3;

  private NvmeHazards() {}

  static Set<Hazard> of(AdminCommand command) {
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
