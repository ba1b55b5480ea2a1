package dev.lockstep.tape.reference;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** A cartridge: its tab, its records and filemarks, and the bits recorded on it. */
final class Volume {
  private static final long CAPACITY = 256 << 20;

  private final NavigableMap<Integer, Run> runs = new TreeMap<>();
  private Set<ProtectionBit> recordedBits = Set.of();
  private boolean tab;

  boolean tab() {
    return tab;
  }

  void setTab(boolean tab) {
    this.tab = tab;
  }

  Set<ProtectionBit> recordedBits() {
    return recordedBits;
  }

  void recordBits(Set<ProtectionBit> bits) {
    recordedBits = Set.copyOf(bits);
  }

  int endOfData() {
    return runs.isEmpty() ? 0 : runs.lastEntry().getValue().end();
  }

  /** Returns the run with the record or filemark at a position before the end of data. */
  Run runAt(int position) {
    return runs.floorEntry(position).getValue();
  }

  /**
   * Replaces all that follows a position with {@code count} equal records, taken from the start of
   * {@code data}, or with filemarks if {@code recordLength} is 0.
   *
   * @return false if they do not fit, and then nothing has changed
   */
  boolean write(int position, int count, int recordLength, byte[] data) {
    long used = position == 0 ? 0 : runAt(position - 1).tapeUsedAt(position);
    int length = count * recordLength;
    if (count > Integer.MAX_VALUE - position || used + Run.GAP + length > CAPACITY) {
      return false;
    }
    eraseFrom(position);
    runs.put(position, new Run(position, count, recordLength, Arrays.copyOf(data, length), used));
    return true;
  }

  void eraseFrom(int position) {
    runs.tailMap(position, true).clear();
    if (endOfData() > position) {
      Run last = runAt(position);
      runs.put(last.start(), last.endingAt(position));
    }
  }
}
