package dev.lockstep.conformance.internal.nvme.adapter;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * The bytes of a partition, in the parts that the commands of one reading moved. Copying them would
 * take as long as comparing them, so a part that cannot change stays where it is.
 */
final class Readout {
  private final int size;
  private byte[] copy = new byte[0];
  private final List<ByteBuffer> parts = new ArrayList<>();
  private int length;

  Readout(int size) {
    this.size = size;
  }

  static Readout of(byte[] partition) {
    Readout whole = new Readout(partition.length);
    whole.add(ByteBuffer.wrap(partition));
    return whole;
  }

  void clear() {
    parts.clear();
    length = 0;
  }

  /** Appends what remains in a buffer. A device may use a writable one again for a later part. */
  void add(ByteBuffer part) {
    int more = part.remaining();
    parts.add(
        part.isReadOnly() || length + more == size
            ? part.slice()
            : ByteBuffer.wrap(copy(), length, more).slice().put(part).flip());
    length += more;
  }

  /** Returns the first offset in a range at which another partition differs, or else its end. */
  int agreesUntil(byte[] other, int from, int to) {
    int start = 0;
    for (ByteBuffer part : parts) {
      int first = Math.max(from, start);
      int count = Math.min(to, start + part.limit()) - first;
      if (count > 0) {
        int same = part.slice(first - start, count).mismatch(ByteBuffer.wrap(other, first, count));
        if (same >= 0) {
          return first + same;
        }
      }
      start += part.limit();
    }
    return to;
  }

  boolean is(byte[] other) {
    return agreesUntil(other, 0, length) == other.length;
  }

  /** Returns all the bytes, in an array that the next reading overwrites. */
  byte[] bytes() {
    int start = 0;
    for (ByteBuffer part : parts) {
      part.get(0, copy(), start, part.limit());
      start += part.limit();
    }
    return copy();
  }

  private byte[] copy() {
    copy = copy.length == size ? copy : new byte[size];
    return copy;
  }
}
