package dev.lockstep.conformance.independent.namespace2;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The blocks of one namespace, in flash and in the write cache. Stored arrays never change. */
final class Media {
  private final Map<Long, byte[]> flash = new HashMap<>();
  private final Map<Long, byte[]> cache = new HashMap<>();
  private final byte[] blank;

  Media(Firmware firmware) {
    blank = new byte[1 << firmware.blockShift()];
    Arrays.fill(blank, (byte) (firmware.has(Trait.BLANK_IS_ONES) ? 0xFF : 0));
  }

  byte[] read(long lba, int count) {
    ByteBuffer data = Bytes.zeros(count * blank.length);
    for (long at = lba; at < lba + count; at++) {
      data.put(cache.getOrDefault(at, flash.getOrDefault(at, blank)));
    }
    return data.array();
  }

  void write(long lba, byte[] block, boolean cached) {
    cache.remove(lba);
    (cached ? cache : flash).put(lba, block);
  }

  void deallocate(long lba, long count) {
    cache.keySet().removeIf(at -> at >= lba && at < lba + count);
    flash.keySet().removeIf(at -> at >= lba && at < lba + count);
  }

  void erase() {
    cache.clear();
    flash.clear();
  }

  void commit() {
    flash.putAll(cache);
    cache.clear();
  }

  void losePower() {
    cache.clear();
  }
}
