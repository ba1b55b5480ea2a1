package dev.lockstep.nvme.namespace;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The logical blocks of a namespace, on the medium and through the volatile write cache. A block is
 * replaced and never changed in place, so committing and erasing move only references.
 */
final class Blocks {
  static final int COUNT = 64;
  static final int SIZE = 512;

  private static final byte[] ZEROES = new byte[SIZE];

  private final byte[][] medium = new byte[COUNT][];
  private final byte[][] cache = new byte[COUNT][];

  Blocks() {
    erase(BlockRange.ALL);
  }

  byte[] read(BlockRange range) {
    ByteBuffer data = ByteBuffer.allocate(range.bytes());
    for (int block = range.from(); block < range.to(); block++) {
      data.put(cache[block]);
    }
    return data.array();
  }

  void write(BlockRange range, byte[] data) {
    for (int block = range.from(); block < range.to(); block++) {
      int offset = (block - range.from()) * SIZE;
      cache[block] = Arrays.copyOfRange(data, offset, offset + SIZE);
    }
  }

  void writeZeroes(BlockRange range) {
    Arrays.fill(cache, range.from(), range.to(), ZEROES);
  }

  /** Copies blocks from the cache to the medium. */
  void commit(BlockRange range) {
    System.arraycopy(cache, range.from(), medium, range.from(), range.to() - range.from());
  }

  /** Clears blocks in the cache and on the medium. */
  void erase(BlockRange range) {
    writeZeroes(range);
    commit(range);
  }

  void loseCache() {
    System.arraycopy(medium, 0, cache, 0, COUNT);
  }
}
