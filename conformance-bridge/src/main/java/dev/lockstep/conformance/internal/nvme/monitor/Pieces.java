package dev.lockstep.conformance.internal.nvme.monitor;

import dev.lockstep.conformance.internal.nvme.wire.Decoded;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/** The real bytes that one controller was sent, in runs of pieces that follow on each other. */
final class Pieces {
  private static final int MAX_RUNS = 3;

  /**
   * What a commit had to draw on.
   *
   * @param name the latest run in words
   * @param live the runs that no controller need have discarded, the latest among them
   */
  record Supply(
      String name, SparseBytes latest, List<SparseBytes> live, List<SparseBytes> discarded) {

    static Supply none() {
      return new Supply("", new SparseBytes(), List.of(), List.of());
    }

    boolean has(long offset, byte value) {
      for (SparseBytes run : live) {
        if (run.at(offset) == (value & 0xFF)) {
          return true;
        }
      }
      return false;
    }
  }

  private final Deque<SparseBytes> live = new ArrayDeque<>();
  private List<SparseBytes> discarded = List.of();
  private boolean complete;
  private long next;

  /** Returns the offset of the piece that would follow the last. */
  long next() {
    return next;
  }

  /** Notes a piece. Its data is empty if it was not seen. */
  void add(Decoded.Download piece, byte[] data) {
    if (live.isEmpty() || piece.from() != next) {
      if (live.size() == MAX_RUNS) {
        live.removeFirst();
        complete = false;
      }
      live.addLast(new SparseBytes());
    }
    complete &= data.length > 0;
    live.getLast().put(piece.from(), data, (int) Math.min(data.length, piece.to() - piece.from()));
    next = piece.to();
  }

  /** Notes a commit, after which no piece follows on the last. */
  void end() {
    next = 0;
  }

  /** Notes that the controller must have discarded all that it was sent. */
  void discard() {
    discarded = live.isEmpty() ? discarded : List.copyOf(live);
    live.clear();
    complete = true;
    next = 0;
  }

  /** Notes that the controller may hold pieces that were not seen. */
  void forget() {
    live.clear();
    discarded = List.of();
    complete = false;
    next = 0;
  }

  /** Data counts as discarded only if every piece that is still live is known. */
  Supply supply(String name, Pieces other) {
    return new Supply(
        name,
        live.isEmpty() ? new SparseBytes() : live.getLast(),
        Stream.concat(live.stream(), other.live.stream()).toList(),
        complete && other.complete
            ? Stream.concat(discarded.stream(), other.discarded.stream()).toList()
            : List.of());
  }
}
