package dev.lockstep.nvme.internal;

import dev.lockstep.nvme.AdminCommand;

/** The range of an image that a Firmware Image Download command carries, in bytes. */
public record FirmwareDownload(long offset, long length) {

  /** Decodes a command. */
  public static FirmwareDownload decode(AdminCommand command) {
    return new FirmwareDownload(
        Integer.toUnsignedLong(command.cdw(11)) * Integer.BYTES,
        (Integer.toUnsignedLong(command.cdw(10)) + 1) * Integer.BYTES);
  }

  /** Returns the command with this range, and no data yet. */
  public AdminCommand encode() {
    return AdminCommand.of(Opcode.FIRMWARE_IMAGE_DOWNLOAD)
        .withCdw(10, (int) (length / Integer.BYTES - 1))
        .withCdw(11, (int) (offset / Integer.BYTES));
  }

  /** Returns the offset of the first byte after the range. */
  public long end() {
    return offset + length;
  }
}
