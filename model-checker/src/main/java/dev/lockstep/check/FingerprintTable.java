package dev.lockstep.check;

import java.util.Arrays;
import java.util.function.IntSupplier;

/** A map from fingerprints to natural numbers, for many threads and without an object an entry. */
final class FingerprintTable {
  static final int ABSENT = -1;

  private static final int SEGMENT_BITS = 8;

  private final Segment[] segments = new Segment[1 << SEGMENT_BITS];
  private final int segmentLimit;

  /** Makes a table that takes no more entries once it has about so many. */
  FingerprintTable(int limit) {
    segmentLimit = limit >> SEGMENT_BITS;
    Arrays.setAll(segments, unused -> new Segment());
  }

  int get(long fingerprint) {
    return segmentOf(fingerprint).get(fingerprint);
  }

  /** Returns the number of a fingerprint. One that finds no room is {@link #ABSENT} for ever. */
  int computeIfAbsent(long fingerprint, IntSupplier number) {
    return segmentOf(fingerprint).computeIfAbsent(fingerprint, number, segmentLimit);
  }

  private Segment segmentOf(long fingerprint) {
    return segments[(int) (Fingerprints.mix(fingerprint) >>> (Long.SIZE - SEGMENT_BITS))];
  }

  /** Open addressing. A slot holds its number plus one, so that 0 is empty. */
  private static final class Segment {
    private long[] keys = new long[8];
    private int[] numbers = new int[8];
    private int size;

    synchronized int get(long key) {
      return numbers[slotOf(key)] - 1;
    }

    synchronized int computeIfAbsent(long key, IntSupplier supplier, int limit) {
      int slot = slotOf(key);
      if (numbers[slot] != 0 || size >= limit) {
        return numbers[slot] - 1;
      }
      int number = supplier.getAsInt();
      keys[slot] = key;
      numbers[slot] = number + 1;
      if (++size > keys.length / 4 * 3) {
        grow();
      }
      return number;
    }

    private int slotOf(long key) {
      int mask = keys.length - 1;
      int slot = (int) Fingerprints.mix(key) & mask;
      while (numbers[slot] != 0 && keys[slot] != key) {
        slot = (slot + 1) & mask;
      }
      return slot;
    }

    private void grow() {
      long[] oldKeys = keys;
      int[] oldNumbers = numbers;
      keys = new long[2 * oldKeys.length];
      numbers = new int[keys.length];
      for (int i = 0; i < oldKeys.length; i++) {
        if (oldNumbers[i] != 0) {
          int slot = slotOf(oldKeys[i]);
          keys[slot] = oldKeys[i];
          numbers[slot] = oldNumbers[i];
        }
      }
    }
  }
}
