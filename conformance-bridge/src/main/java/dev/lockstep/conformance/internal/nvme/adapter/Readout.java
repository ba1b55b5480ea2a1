package dev.lockstep.conformance.internal.nvme.adapter;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * The bytes of a partition, in the parts that the commands of one reading moved. Copying them would
 * take as long as comparing them, so a part that cannot change stays where it is.
 */
final class Readout {
  private final byte[] copy;
  private final List<ByteBuffer> parts = new ArrayList<>();
  private int length;

  Readout(int size) {
    copy = new byte[size];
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
    int size = part.remaining();
    parts.add(
        part.isReadOnly() || length + size == copy.length
            ? part.slice()
            : ByteBuffer.wrap(copy, length, size).slice().put(part).flip());
    length += size;
  }

  /** Returns the first offset in a range at which another partition differs, or else its end. */
  int agreesUntil(byte[] other, int from, int to) {
    int start = 0;
    for (ByteBuffer part : parts) {
      int first = Math.max(from, start);
      int size = Math.min(to, start + part.limit()) - first;
      if (size > 0) {
        int same = part.slice(first - start, size).mismatch(ByteBuffer.wrap(other, first, size));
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
      part.get(0, copy, start, part.limit());
      start += part.limit();
    }
    return copy;
  }
}
