package dev.lockstep.conformance.internal.nvme.audit;

import dev.lockstep.conformance.internal.audit.Ledger;
import dev.lockstep.conformance.internal.audit.Place;
import dev.lockstep.conformance.internal.nvme.monitor.SparseBytes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The host's duties in reading: HOST-3 and HOST-5. */
final class ReadBack {
  /** Reads so scattered are not followed further, and count as covering the partition. */
  private static final int MAX_RANGES = 4096;

  /** A write that the host has yet to verify. */
  private static final class Written {
    final long line;
    final SparseBytes image;
    final long length;

    /** The ends of the ranges that have been read, by their starts. None touches another. */
    final TreeMap<Long, Long> read = new TreeMap<>();

    long differsAt;

    /** The first line that has read the other partition since, or 0. */
    long otherReadAt;

    Written(long line, SparseBytes image, long length) {
      this.line = line;
      this.image = image;
      this.length = length;
    }

    void cover(long from, long to) {
      Map.Entry<Long, Long> before = read.floorEntry(from);
      long start = before != null && before.getValue() >= from ? before.getKey() : from;
      Map<Long, Long> joined = read.subMap(start, true, to, true);
      long end = Math.max(to, joined.values().stream().max(Long::compare).orElse(to));
      joined.clear();
      read.put(start, end);
      if (read.size() > MAX_RANGES) {
        cover(0, Long.MAX_VALUE);
      }
    }

    /** Of an image whose length was not seen, any part counts. */
    boolean isCovered() {
      return length == 0 ? !read.isEmpty() : read.getOrDefault(0L, 0L) >= length;
    }
  }

  /** A commit of action 6 that has not ended. */
  private static final class Flight {
    final Place at;
    final int bp;
    final Sequences.Image image;
    boolean held;
    @Nullable Place read;

    Flight(Place at, int bp, Sequences.Image image) {
      this.at = at;
      this.bp = bp;
      this.image = image;
    }
  }

  private final Ledger ledger;
  private final boolean hidden;
  private final Map<Integer, Written> written = new HashMap<>();

  /** The latest on each partition. */
  private final Map<Integer, Flight> flights = new HashMap<>();

  ReadBack(Ledger ledger, boolean hidden) {
    this.ledger = ledger;
    this.hidden = hidden;
  }

  void beginWrite(Place at, int bp, Sequences.Image image) {
    flights.put(bp, new Flight(at, bp, image));
  }

  /** Notes that the device has said that it is writing a partition. */
  void hold(int bp) {
    Optional.ofNullable(flights.get(bp)).ifPresent(flight -> flight.held = true);
  }

  /**
   * Follows the end of a write.
   *
   * @param touched whether the partition may have been written
   * @param size the bytes in a partition, or 0
   */
  void endWrite(int bp, boolean touched, long size) {
    Flight flight = flights.remove(bp);
    if (flight == null || !touched) {
      return;
    }
    if (flight.read != null) {
      readDuringWrite(flight.read, bp, flight.at.line());
    }
    long length = size == 0 ? flight.image.length() : Math.min(size, flight.image.length());
    written.put(bp, new Written(flight.at.line(), flight.image.bytes(), length));
  }

  /** Follows a write whose end is not in the log, so that a later read need not have met it. */
  void loseWrite(int bp, long size) {
    Optional.ofNullable(flights.get(bp)).ifPresent(flight -> flight.read = null);
    endWrite(bp, true, size);
  }

  /** Ends the held write of one port or, if that is negative, of any. */
  void endHeld(int port, long size) {
    for (Flight flight : List.copyOf(flights.values())) {
      if (flight.held && (port < 0 || flight.at.port() == port)) {
        endWrite(flight.bp, true, size);
      }
    }
  }

  /** Notes that a read of a partition's bytes is under way. */
  void reading(Place at, int bp) {
    Flight flight = flights.get(bp);
    if (flight != null && flight.read == null) {
      flight.read = at;
    }
  }

  /** Follows a read that succeeded. Its data is empty if the log does not show it. */
  void read(Place at, int bp, long from, long to, byte[] data) {
    reading(at, bp);
    Optional.ofNullable(written.get(1 - bp))
        .filter(other -> other.otherReadAt == 0)
        .ifPresent(other -> other.otherReadAt = at.line());
    Written write = written.get(bp);
    if (write == null || flights.containsKey(bp)) {
      return;
    }
    if (at.line() < write.line) {
      readDuringWrite(at, bp, write.line);
    } else if (write.image.difference(from, data) >= 0) {
      write.differsAt = at.line();
      write.read.clear();
    } else {
      write.cover(from, to);
    }
  }

  void activate(Place at, int bp) {
    Written write = written.remove(bp);
    if (write == null || write.isCovered()) {
      return;
    }
    String lead = "The host activates BP" + bp + ", which line " + write.line + " wrote, ";
    if (write.differsAt > 0) {
      ledger.hostFinding(
          at.remark(
              lead + "although line " + write.differsAt + " read back other bytes", "HOST-3"));
      return;
    }
    String text =
        lead
            + (write.read.isEmpty() && write.otherReadAt > 0
                ? "but from line "
                    + write.otherReadAt
                    + " it read BP"
                    + (1 - bp)
                    + " instead of BP"
                    + bp
                : "without reading " + (write.read.isEmpty() ? "it" : "all of it") + " back");
    if (hidden) {
      ledger.unseen(at.remark(text, "HOST-3").explainedBy("an unmarked register read"));
    } else {
      ledger.hostFinding(at.remark(text, "HOST-3"));
    }
  }

  void forget() {
    written.clear();
    flights.clear();
  }

  private void readDuringWrite(Place read, int bp, long commit) {
    ledger.hostFinding(
        read.remark(
            "The host reads BP" + bp + " while the commit of line " + commit + " is writing it",
            "HOST-5"));
  }
}
