package dev.lockstep.nvme.namespace;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The logical blocks of a namespace, on the medium and in the volatile write cache. Only blocks
 * that were written are stored; the others read as zeros.
 */
final class Blocks {
  static final int COUNT = 2048;
  static final int SIZE = 512;

  private static final byte[] ZEROES = new byte[SIZE];

  private final NavigableMap<Integer, byte[]> medium = new TreeMap<>();
  private final NavigableMap<Integer, byte[]> cache = new TreeMap<>();

  byte[] read(BlockRange range) {
    ByteBuffer data = ByteBuffer.allocate(range.bytes());
    for (int block = range.from(); block < range.to(); block++) {
      data.put(cache.getOrDefault(block, medium.getOrDefault(block, ZEROES)));
    }
    return data.array();
  }

  void write(BlockRange range, byte[] data) {
    for (int block = range.from(); block < range.to(); block++) {
      int offset = (block - range.from()) * SIZE;
      cache.put(block, Arrays.copyOfRange(data, offset, offset + SIZE));
    }
  }

  void writeZeroes(BlockRange range) {
    for (int block = range.from(); block < range.to(); block++) {
      cache.put(block, ZEROES);
    }
  }

  /** Moves blocks from the cache to the medium. */
  void commit(BlockRange range) {
    Map<Integer, byte[]> pending = cache.subMap(range.from(), range.to());
    medium.putAll(pending);
    pending.clear();
  }

  /** Clears blocks in the cache and on the medium. */
  void erase(BlockRange range) {
    cache.subMap(range.from(), range.to()).clear();
    medium.subMap(range.from(), range.to()).clear();
  }

  void loseCache() {
    cache.clear();
  }
}
