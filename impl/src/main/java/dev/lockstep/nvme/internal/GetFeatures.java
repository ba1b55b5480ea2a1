package dev.lockstep.nvme.internal;

import dev.lockstep.nvme.AdminCommand;

/** The fields of a Get Features command. */
public record GetFeatures(int feature, Select select) {
  /** The identifier of the Boot Partition Write Protection Config feature. */
  public static final int WRITE_PROTECTION = 0x85;

  /** The capabilities of a feature that is changeable, not saveable and not of a namespace. */
  public static final int CHANGEABLE = 0x4;

  /** The attribute of the feature that is asked for. */
  public enum Select {
    CURRENT,
    DEFAULT,
    SAVED,
    SUPPORTED_CAPABILITIES,
    RESERVED
  }

  /** Decodes a command. */
  public static GetFeatures decode(AdminCommand command) {
    Select select =
        switch (command.cdw(10) >>> 8 & 7) {
          case 0 -> Select.CURRENT;
          case 1 -> Select.DEFAULT;
          case 2 -> Select.SAVED;
          case 3 -> Select.SUPPORTED_CAPABILITIES;
          default -> Select.RESERVED;
        };
    return new GetFeatures(command.cdw(10) & 0xFF, select);
  }

  /** Returns the command that asks for the current write protection states. */
  public static AdminCommand currentProtection() {
    return AdminCommand.of(Opcode.GET_FEATURES).withCdw(10, WRITE_PROTECTION);
  }
}
