package dev.lockstep.conformance.internal.namespace.wire;

import dev.lockstep.nvme.AdminCommand;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A range of logical blocks. */
public record Blocks(long first, long count) {
  private static final int RANGE_SIZE = 16;

  /** Returns the ranges that an I/O command names. */
  public static List<Blocks> of(AdminCommand command) {
    if (command.opcode() != Commands.DATASET) {
      long first = Integer.toUnsignedLong(command.cdw(10)) | (long) command.cdw(11) << 32;
      return List.of(new Blocks(first, (command.cdw(12) & 0xFFFF) + 1));
    }
    ByteBuffer list = ByteBuffer.wrap(command.data()).order(ByteOrder.LITTLE_ENDIAN);
    return IntStream.range(0, Math.min((command.cdw(10) & 0xFF) + 1, list.limit() / RANGE_SIZE))
        .mapToObj(
            i ->
                new Blocks(
                    list.getLong(RANGE_SIZE * i + 8),
                    Integer.toUnsignedLong(list.getInt(RANGE_SIZE * i + 4))))
        .toList();
  }

  /** Returns the data of a Dataset Management command. */
  static byte[] listOf(List<Blocks> ranges) {
    ByteBuffer list =
        ByteBuffer.allocate(RANGE_SIZE * ranges.size()).order(ByteOrder.LITTLE_ENDIAN);
    ranges.forEach(range -> list.putInt(0).putInt((int) range.count).putLong(range.first));
    return list.array();
  }

  public boolean contains(Blocks other) {
    return other.first >= first
        && other.count <= count
        && other.first - first <= count - other.count;
  }

  /** Returns each block as a range of its own. */
  public List<Blocks> each() {
    return LongStream.range(first, first + count).mapToObj(block -> new Blocks(block, 1)).toList();
  }

  @Override
  public String toString() {
    return count == 1 ? "block " + first : "blocks " + first + " to " + (first + count - 1);
  }
}
