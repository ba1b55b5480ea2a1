package dev.lockstep.nvme.internal;

import dev.lockstep.nvme.AdminCommand;

/** The fields of a Set Features command, with CDW11 read as write protection states. */
public record SetFeatures(int feature, boolean save, int value) {

  /** Decodes a command. */
  public static SetFeatures decode(AdminCommand command) {
    return new SetFeatures(command.cdw(10) & 0xFF, command.cdw(10) < 0, command.cdw(11));
  }

  /** Returns the command that moves one partition to a state, and leaves the other alone. */
  public static AdminCommand protection(BootPartition partition, ProtectionState state) {
    return AdminCommand.of(Opcode.SET_FEATURES)
        .withCdw(10, GetFeatures.WRITE_PROTECTION)
        .withCdw(11, state.in(partition));
  }

  /** Returns what the command asks of a partition. */
  public ProtectionState requested(BootPartition partition) {
    return ProtectionState.of(partition, value);
  }

  /** Returns whether any of bits 31:6 of CDW11 is set. */
  public boolean hasReservedBits() {
    return value >>> 6 != 0;
  }
}
