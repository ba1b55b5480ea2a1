package dev.lockstep.check.internal.graph;

import java.util.Arrays;
import java.util.function.IntSupplier;

/** A map from fingerprints to natural numbers, for many threads and without an object an entry. */
public final class FingerprintTable {
  public static final int ABSENT = -1;

  private static final int SEGMENT_BITS = 8;

  private final Segment[] segments = new Segment[1 << SEGMENT_BITS];
  private final int segmentLimit;

  /** Makes a table that takes no more entries once it has about so many. */
  public FingerprintTable(int limit) {
    segmentLimit = limit >> SEGMENT_BITS;
    Arrays.setAll(segments, unused -> new Segment());
  }

  public int get(long fingerprint) {
    return segmentOf(fingerprint).get(fingerprint);
  }

  /** Returns the number of a fingerprint. One that finds no room is {@link #ABSENT} for ever. */
  public int computeIfAbsent(long fingerprint, IntSupplier number) {
    return segmentOf(fingerprint).computeIfAbsent(fingerprint, number, segmentLimit);
  }

  /** Scrambles a word, one to one, with the finalizer of SplitMix64. */
  public static long mix(long word) {
    long mixed = (word ^ (word >>> 30)) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
    return mixed ^ (mixed >>> 31);
  }

  private Segment segmentOf(long fingerprint) {
    return segments[(int) (mix(fingerprint) >>> (Long.SIZE - SEGMENT_BITS))];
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
      int slot = (int) mix(key) & mask;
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
