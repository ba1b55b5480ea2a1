package dev.lockstep.nvme.internal;

import dev.lockstep.nvme.AdminCommand;

/** The fields of a Firmware Commit command. */
public record FirmwareCommit(Action action, BootPartition partition) {

  /** The Commit Action, with the four that concern firmware slots taken as one. */
  public enum Action {
    FIRMWARE_SLOT(0),
    RESERVED(4),
    REPLACE_BOOT_PARTITION(6),
    ACTIVATE_BOOT_PARTITION(7);

    private final int code;

    Action(int code) {
      this.code = code;
    }
  }

  /** Decodes a command. */
  public static FirmwareCommit decode(AdminCommand command) {
    Action action =
        switch (command.cdw(10) >>> 3 & 7) {
          case 4, 5 -> Action.RESERVED;
          case 6 -> Action.REPLACE_BOOT_PARTITION;
          case 7 -> Action.ACTIVATE_BOOT_PARTITION;
          default -> Action.FIRMWARE_SLOT;
        };
    return new FirmwareCommit(action, BootPartition.inBit(command.cdw(10), 31));
  }

  /** Returns the command with these fields. */
  public AdminCommand encode() {
    return AdminCommand.of(Opcode.FIRMWARE_COMMIT)
        .withCdw(10, partition.id() << 31 | action.code << 3);
  }
}
