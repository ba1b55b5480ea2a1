package dev.lockstep.tape.reference;

import java.util.Arrays;

/**
 * What one command wrote: records of one length, or filemarks. Keeping them together lets a count
 * of millions cost no more memory or time than a count of one.
 */
final class Run {
  /** The bytes of tape that a run takes besides its data, so that small ones fill a volume too. */
  static final int GAP = 64;

  private final int start;
  private final int count;
  private final int recordLength;
  private final byte[] data;
  private final long tapeUsedBefore;

  Run(int start, int count, int recordLength, byte[] data, long tapeUsedBefore) {
    this.start = start;
    this.count = count;
    this.recordLength = recordLength;
    this.data = data;
    this.tapeUsedBefore = tapeUsedBefore;
  }

  int start() {
    return start;
  }

  int end() {
    return start + count;
  }

  boolean isFilemarks() {
    return recordLength == 0;
  }

  int recordLength() {
    return recordLength;
  }

  /** Returns a copy of {@code length} bytes, from the start of the record at a position. */
  byte[] read(int position, int length) {
    return Arrays.copyOfRange(data, offsetOf(position), offsetOf(position) + length);
  }

  /** Returns the bytes of tape between BOP0 and a position in this run or at its end. */
  long tapeUsedAt(int position) {
    return tapeUsedBefore + GAP + offsetOf(position);
  }

  Run endingAt(int position) {
    return new Run(
        start, position - start, recordLength, read(start, offsetOf(position)), tapeUsedBefore);
  }

  private int offsetOf(int position) {
    return (position - start) * recordLength;
  }
}
