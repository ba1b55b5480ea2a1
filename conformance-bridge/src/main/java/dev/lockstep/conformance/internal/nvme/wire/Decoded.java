package dev.lockstep.conformance.internal.nvme.wire;

import dev.lockstep.conformance.internal.subsystem.wire.AdminCommands;
import dev.lockstep.nvme.AdminCommand;

/** What an admin command means for the Boot Partitions. Offsets and lengths are in bytes. */
public sealed interface Decoded {
  /** Set Features 85h. */
  record SetLocks(int cdw11, boolean save) implements Decoded {

    /** Returns the value that is asked for a partition. */
    public int field(int bp) {
      return LockFields.get(cdw11, bp);
    }
  }

  /** Get Features 85h. */
  record GetLocks(int select) implements Decoded {}

  /** Firmware Image Download, of the bytes from {@code from} and below {@code to}. */
  record Download(long from, long to) implements Decoded {}

  /** Firmware Commit. */
  record Commit(int action, int bp, int slot) implements Decoded {
    /** The action that writes a partition. */
    public static final int REPLACE = 6;

    /** The action that makes a partition active. */
    public static final int ACTIVATE = 7;

    /** Returns whether the action is one of those for firmware slots. */
    public boolean concernsSlot() {
      return action < 4;
    }
  }

  /** Get Log Page 15h. The offsets count from the start of the page, header included. */
  record ReadLog(int bp, long from, long to) implements Decoded {}

  /** Security Send to RPMB target 0. */
  record RpmbSend() implements Decoded {}

  /** Security Receive from RPMB target 0. */
  record RpmbReceive() implements Decoded {}

  /** Identify Controller. */
  record Identify() implements Decoded {}

  /** Any other command. */
  record Unrelated() implements Decoded {}

  /** Decodes a command with any dwords. */
  static Decoded of(AdminCommand command) {
    int cdw10 = command.cdw(10);
    int id = cdw10 & 0xFF;
    boolean rpmb = cdw10 == AdminCommands.RPMB_TARGET_0;
    Decoded other = new Unrelated();
    return switch (command.opcode()) {
      case AdminCommands.GET_LOG_PAGE -> id == AdminCommands.BOOT_LOG ? readLog(command) : other;
      case AdminCommands.IDENTIFY -> id == 1 ? new Identify() : other;
      case AdminCommands.SET_FEATURES ->
          id == AdminCommands.PROTECTION ? new SetLocks(command.cdw(11), cdw10 < 0) : other;
      case AdminCommands.GET_FEATURES ->
          id == AdminCommands.PROTECTION ? new GetLocks(cdw10 >> 8 & 7) : other;
      case AdminCommands.FIRMWARE_COMMIT -> new Commit(cdw10 >> 3 & 7, cdw10 >>> 31, cdw10 & 7);
      case AdminCommands.FIRMWARE_DOWNLOAD ->
          new Download(bytes(command.cdw(11)), bytes(command.cdw(11)) + bytes(cdw10) + 4);
      case AdminCommands.SECURITY_SEND -> rpmb ? new RpmbSend() : other;
      case AdminCommands.SECURITY_RECEIVE -> rpmb ? new RpmbReceive() : other;
      default -> other;
    };
  }

  /** An offset of 4 GiB or more is past the end of any partition, so it is cut to below 8 GiB. */
  private static Decoded readLog(AdminCommand command) {
    long from = Integer.toUnsignedLong(command.cdw(12)) + (command.cdw(13) == 0 ? 0 : 1L << 32);
    long length = bytes(command.cdw(11) << 16 | command.cdw(10) >>> 16) + 4;
    return new ReadLog(command.cdw(10) >> 8 & 1, from, from + length);
  }

  private static long bytes(int dwords) {
    return Integer.toUnsignedLong(dwords) * Integer.BYTES;
  }
}
