package dev.lockstep.conformance.independent.namespace1;

import java.util.HashMap;
import java.util.Map;

/** One namespace: its protection state, its medium and its share of the write cache. */
final class Volume {
  static final int BLOCKS = 1024;
  static final int OPEN = 0;
  static final int PROTECTED = 1;
  static final int UNTIL_POWER_CYCLE = 2;
  static final int PERMANENT = 3;

  final int nsid;
  int state;

  // Copies of the state that only faulty firmware consults.
  int requested;
  int persisted;
  boolean attribute;
  final boolean[] gates = new boolean[2];

  private final Map<Integer, byte[]> medium = new HashMap<>();
  private final Map<Integer, byte[]> cache = new HashMap<>();
  private final byte[] zeroes;

  Volume(int nsid, int blockSize) {
    this.nsid = nsid;
    this.zeroes = new byte[blockSize];
  }

  boolean isProtected() {
    return state != OPEN;
  }

  byte[] read(int lba, int count) {
    byte[] data = new byte[count * zeroes.length];
    for (int i = 0; i < count; i++) {
      byte[] block = cache.getOrDefault(lba + i, medium.getOrDefault(lba + i, zeroes));
      System.arraycopy(block, 0, data, i * zeroes.length, zeroes.length);
    }
    return data;
  }

  /** Writes blocks from {@code data}, or zeroes if it is null. */
  void write(int lba, int count, byte[] data, boolean durable) {
    for (int i = 0; i < count; i++) {
      byte[] block = zeroes;
      if (data != null) {
        block = new byte[zeroes.length];
        System.arraycopy(data, i * block.length, block, 0, block.length);
      }
      cache.remove(lba + i);
      (durable ? medium : cache).put(lba + i, block);
    }
  }

  /** Ends the cache's contents, by committing or by losing them. */
  void emptyCache(boolean commit) {
    if (commit) {
      medium.putAll(cache);
    }
    cache.clear();
  }

  void erase() {
    medium.clear();
    cache.clear();
  }
}
