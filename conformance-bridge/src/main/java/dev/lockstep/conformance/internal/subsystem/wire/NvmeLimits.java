package dev.lockstep.conformance.internal.subsystem.wire;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.NvmeEvent;
import java.time.Duration;

/** How long an NVM subsystem has for each request, unless the user sets a limit. */
public final class NvmeLimits {
  /** For a register, a read and most commands. */
  public static final Duration ORDINARY = Duration.ofSeconds(30);

  /** For a Firmware Commit or a Format NVM, which may erase much slow flash. */
  public static final Duration COMMIT = Duration.ofMinutes(10);

  private NvmeLimits() {}

  /** Returns the limit for a command. */
  public static Duration of(AdminCommand command) {
    return command.opcode() == AdminCommands.FIRMWARE_COMMIT
            || command.opcode() == AdminCommands.FORMAT
        ? COMMIT
        : ORDINARY;
  }

  /** Returns the limit for an event. CAP.TO alone lets a controller take 127.5 s each way. */
  public static Duration of(NvmeEvent event) {
    return switch (event) {
      case POWER_CYCLE, FACTORY_RESET -> Duration.ofMinutes(10);
      default -> Duration.ofMinutes(5);
    };
  }
}
