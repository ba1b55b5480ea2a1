package dev.lockstep.nvme.internal;

import dev.lockstep.nvme.AdminCommand;

/**
 * The fields of a Get Log Page command, with its parameter read as the Boot Partition log's.
 *
 * @param offset unsigned, and in bytes unless {@code offsetIsIndex}
 * @param length in bytes
 */
public record GetLogPage(
    int log, BootPartition partition, long offset, boolean offsetIsIndex, long length) {

  private static final int OFFSET_TYPE = 1 << 23;

  /** Decodes a command. */
  public static GetLogPage decode(AdminCommand command) {
    long dwords = Integer.toUnsignedLong(command.cdw(11) << 16 | command.cdw(10) >>> 16) + 1;
    return new GetLogPage(
        command.cdw(10) & 0xFF,
        BootPartition.inBit(command.cdw(10), 8),
        (long) command.cdw(13) << 32 | Integer.toUnsignedLong(command.cdw(12)),
        (command.cdw(14) & OFFSET_TYPE) != 0,
        dwords * Integer.BYTES);
  }

  /** Returns the command that reads a range of bytes from a partition's log page. */
  public static AdminCommand bootPartition(BootPartition partition, int offset, int length) {
    int lastDword = length / Integer.BYTES - 1;
    return AdminCommand.of(Opcode.GET_LOG_PAGE)
        .withCdw(10, lastDword << 16 | partition.id() << 8 | BootLogHeader.LOG_IDENTIFIER)
        .withCdw(11, lastDword >>> 16)
        .withCdw(12, offset)
        .receiving(length);
  }
}
