package dev.lockstep.nvme.namespace;

import dev.lockstep.nvme.AdminCommand;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Consecutive logical blocks, as a command names them.
 *
 * @param start unsigned
 */
record BlockRange(long start, long count) {
  /** Every block of a namespace. */
  static final BlockRange ALL = new BlockRange(0, Blocks.COUNT);

  private static final int DESCRIPTOR_LENGTH = 16;

  /** Decodes the range of a Read, or of a command with the same fields. */
  static BlockRange decode(AdminCommand command) {
    long start = (long) command.cdw(11) << 32 | Integer.toUnsignedLong(command.cdw(10));
    return new BlockRange(start, (command.cdw(12) & 0xFFFF) + 1L);
  }

  /** Decodes the ranges of a Dataset Management command, if its data holds them all. */
  static Optional<List<BlockRange>> decodeList(AdminCommand command) {
    int ranges = (command.cdw(10) & 0xFF) + 1;
    if (command.data().length < ranges * DESCRIPTOR_LENGTH) {
      return Optional.empty();
    }
    ByteBuffer list = ByteBuffer.wrap(command.data()).order(ByteOrder.LITTLE_ENDIAN);
    return Optional.of(
        IntStream.range(0, ranges).mapToObj(i -> decodeAt(list, i * DESCRIPTOR_LENGTH)).toList());
  }

  private static BlockRange decodeAt(ByteBuffer list, int offset) {
    return new BlockRange(
        list.getLong(offset + 8), Integer.toUnsignedLong(list.getInt(offset + 4)));
  }

  boolean isInsideNamespace() {
    return start >= 0 && count <= Blocks.COUNT - start;
  }

  /** Returns the first block of a range that is inside the namespace. */
  int from() {
    return (int) start;
  }

  /** Returns the block after a range that is inside the namespace. */
  int to() {
    return (int) (start + count);
  }

  /** Returns the size in bytes of a range that is inside the namespace. */
  int bytes() {
    return (int) count * Blocks.SIZE;
  }
}
