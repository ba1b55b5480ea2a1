package dev.lockstep.conformance.internal.nvme.audit;

import dev.lockstep.conformance.internal.audit.Ledger;
import dev.lockstep.conformance.internal.audit.Place;
import dev.lockstep.conformance.internal.nvme.monitor.NvmePhrases;
import dev.lockstep.conformance.internal.nvme.monitor.SparseBytes;
import dev.lockstep.conformance.internal.nvme.wire.Decoded;
import dev.lockstep.conformance.tools.results.Remark;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The host's duties in sending an image: HOST-1, HOST-6 and HOST-7, and committing it at all. */
final class Sequences {
  /** BPINFO cannot describe a partition of this size, and no firmware image comes near it. */
  private static final long TOO_LARGE = 1L << 32;

  private static final int MAX_RUNS = 8;

  /** The pieces that one controller has been sent since its last commit or reset. */
  private static final class Run {
    final Place first;
    final long start;
    final SparseBytes image = new SparseBytes();
    long next;

    /** The offset of a piece that was refused, and so may be sent again; or -1. */
    long refused = -1;

    boolean blamed;

    /**
     * What is a mistake unless the image turns out to be firmware, whose pieces may come in any
     * order.
     */
    @Nullable Remark disorder;

    /** The first piece of a sequence that overlaps this one, unless an unseen reset ended one. */
    @Nullable Place overlap;

    /** The run before it on the same controller, if the log began in the middle of that. */
    @Nullable Place strayBefore;

    long strayStart;

    Run(Place first, long start) {
      this.first = first;
      this.start = start;
      next = start;
    }
  }

  /**
   * An image that was committed, with its length, which is 0 if its pieces were not seen, and the
   * event that had discarded it, if any.
   */
  record Image(SparseBytes bytes, long length, Optional<String> lostTo) {
    static Image unseen() {
      return new Image(new SparseBytes(), 0, Optional.empty());
    }
  }

  /** A run that an event ended, and the offset that it had reached. */
  private record Discard(long line, boolean byReset, long next) {
    String words() {
      return "the " + (byReset ? "reset" : "power cycle") + " at line " + line;
    }
  }

  private final Ledger ledger;
  private final boolean hidden;
  private final Map<Integer, Run> runs = new LinkedHashMap<>();
  private Image last = Image.unseen();

  /** Whether a download may have been under way, unseen, just before the next command. */
  private boolean midway;

  private @Nullable Place uncommitted;
  private long usedAt;
  private @Nullable Discard discard;

  Sequences(Ledger ledger, boolean hidden, boolean midway) {
    this.ledger = ledger;
    this.hidden = hidden;
    this.midway = midway;
  }

  boolean isUnderWay() {
    return !runs.isEmpty();
  }

  /** Notes a related command other than a download. */
  void other() {
    midway = false;
  }

  /** Notes that the host has read or activated a partition, as it does after an update. */
  void use(long line) {
    usedAt = usedAt == 0 ? line : usedAt;
  }

  /** Follows a piece. Its data is absent if the log does not show data. */
  void download(Place at, Decoded.Download piece, Optional<byte[]> data) {
    long length = piece.to() - piece.from();
    if (piece.to() >= TOO_LARGE || data.filter(bytes -> bytes.length < length).isPresent()) {
      tooMany(at, piece, data.map(bytes -> " with " + bytes.length + " bytes of data").orElse(""));
      return;
    }
    Run run = runs.get(at.port());
    if (run == null || (piece.from() == 0 && run.refused != 0)) {
      run = begin(at, piece, run);
    } else {
      carryOn(run, at, piece);
    }
    if (piece.from() == 0 || uncommitted == null) {
      uncommitted = at;
    }
    usedAt = 0;
    discard = null;
    run.next = piece.to();
    run.refused = run.refused == piece.from() ? -1 : run.refused;
    if (data.isPresent()) {
      run.image.put(piece.from(), data.get(), (int) length);
    }
    midway = false;
  }

  /** Notes that a piece was refused. The size of a partition is 0 if it is not known. */
  void refused(Place at, Decoded.Download piece, long size) {
    Run run = runs.get(at.port());
    if (run == null || piece.to() > run.next) {
      return;
    }
    if (size > 0 && piece.from() == size && piece.to() == run.next) {
      tooMany(at, piece, "");
      run.next = size;
    } else if (run.refused < 0) {
      run.refused = piece.from();
    }
  }

  /** Follows a commit of any action, and returns the image that it is of. */
  Image commit(Place at, Decoded.Commit commit) {
    midway = false;
    Run run = runs.remove(at.port());
    boolean usesImage = commit.action() != Decoded.Commit.ACTIVATE;
    if (run == null && usesImage && !runs.isEmpty()) {
      run = runs.remove(runs.keySet().iterator().next());
      if (run != null && !run.blamed) {
        spread(at, "commits", run);
      }
    } else if (run == null && commit.action() == Decoded.Commit.REPLACE && discard != null) {
      ignored(discard, at, "commits");
      last = new Image(last.bytes(), last.length(), Optional.of(discard.words()));
    } else if (run != null && run.overlap != null && run.overlap.port() != at.port()) {
      overlapped(run);
    }
    if (run != null) {
      if (!commit.concernsSlot()) {
        close(run);
      } else {
        doubtOverlap(run);
      }
      last =
          new Image(
              run.image,
              run.refused >= 0 ? Math.min(run.refused, run.next) : run.next,
              Optional.empty());
    }
    if (usesImage) {
      uncommitted = null;
      discard = null;
    }
    return last;
  }

  /** Follows a reset or else a power cycle, of one port or, if that is negative, of all. */
  void reset(long line, int port, boolean byReset) {
    midway = false;
    for (int each : List.copyOf(runs.keySet())) {
      if (port < 0 || each == port) {
        Run run = Objects.requireNonNull(runs.remove(each));
        close(run);
        discard = new Discard(line, byReset, run.next);
      }
    }
  }

  /** Gives up what is known, and says whether anything may now be under way. */
  void forget(boolean unknown) {
    runs.values().forEach(this::close);
    runs.clear();
    discard = null;
    last = Image.unseen();
    uncommitted = null;
    midway = unknown;
  }

  /** Follows the end of the log. */
  void finish(boolean cutOff) {
    if (uncommitted != null && usedAt > 0 && !cutOff) {
      ledger.hostFinding(
          uncommitted.remark(
              "This download is never committed, yet the host reads or activates a partition at line "
                  + usedAt
                  + ". A download alone changes no partition; Firmware Commit action 6 does",
              "UP-2"));
    } else if (uncommitted != null) {
      ledger.note(uncommitted.line(), "the log ends before this download is committed");
    }
    forget(true);
  }

  private Run begin(Place at, Decoded.Download piece, @Nullable Run abandoned) {
    Run run = new Run(at, piece.from());
    Optional<Run> rival =
        runs.values().stream().filter(r -> r.first.port() != at.port()).findFirst();
    if (piece.from() > 0 && rival.isPresent() && rival.get().next == piece.from()) {
      run = rival.get();
      runs.values().remove(run);
      if (!run.blamed) {
        spread(at, "continues", run);
      }
    } else if (discard != null && piece.from() == discard.next()) {
      run.blamed = true;
      ignored(discard, at, "continues");
    } else if (piece.from() > 0 && !midway) {
      disorder(run, at, piece.from(), 0);
    } else if (abandoned != null && abandoned.start > 0 && !abandoned.blamed) {
      run.strayBefore = abandoned.first;
      run.strayStart = abandoned.start;
    } else if (abandoned != null && abandoned.start > 0 && abandoned.disorder != null) {
      run.blamed = true;
      run.disorder = abandoned.disorder;
    } else if (abandoned != null) {
      close(abandoned);
      overlap(run, at);
    } else if (rival.isPresent() && piece.from() == 0) {
      overlap(rival.get(), at);
    }
    if (runs.size() == MAX_RUNS) {
      close(Objects.requireNonNull(runs.remove(runs.keySet().iterator().next())));
    }
    runs.put(at.port(), run);
    return run;
  }

  private void carryOn(Run run, Place at, Decoded.Download piece) {
    boolean inOrder = piece.from() == run.next || piece.from() == run.refused;
    if (run.overlap != null && (!inOrder || run.overlap.port() != at.port())) {
      overlapped(run);
    }
    if (!inOrder && !run.blamed) {
      disorder(run, at, piece.from(), run.next);
    }
  }

  private void overlap(Run run, Place at) {
    run.overlap = at;
    if (!hidden) {
      overlapped(run);
    }
  }

  private void overlapped(Run run) {
    ledger.hostFinding(
        Objects.requireNonNull(run.overlap)
            .remark(
                "The host starts an image while another is neither committed nor reset", "HOST-6"));
    run.overlap = null;
  }

  private void doubtOverlap(Run run) {
    if (run.overlap != null) {
      ledger.unseen(
          run.overlap
              .remark("The host starts an image while another is not committed", "HOST-6")
              .explainedBy("an unmarked reset or power cycle"));
    }
  }

  /** Settles what was left open until it was known how the run would end. */
  private void close(Run run) {
    doubtOverlap(run);
    if (run.strayBefore != null && run.next <= run.strayStart) {
      disorder(run, run.strayBefore, run.strayStart, 0);
    } else if (run.strayBefore != null || (run.start > 0 && !run.blamed)) {
      ledger.unseen(
          Objects.requireNonNullElse(run.strayBefore, run.first)
              .remark("The first piece that is seen is not at offset 0", "HOST-1")
              .explainedBy(
                  "pieces that were sent before the log began, or through another controller"));
    }
    if (run.disorder != null) {
      ledger.hostFinding(run.disorder);
    }
  }

  private void disorder(Run run, Place at, long from, long expected) {
    run.blamed = true;
    run.disorder =
        at.remark(
            "The host sends a piece at byte "
                + NvmePhrases.hex(from)
                + ", where the next in order is at "
                + NvmePhrases.hex(expected),
            "HOST-1");
  }

  /** A driver may reset a controller behind the back of the program that is updating it. */
  private void ignored(Discard event, Place at, String verb) {
    Remark remark =
        at.remark(
            "The host " + verb + " an image that " + event.words() + " discarded",
            "HOST-1",
            "UP-9");
    if (event.byReset()) {
      ledger.unseen(remark.explainedBy(Remark.UNNOTICED_RESET));
    } else {
      ledger.hostFinding(remark);
    }
  }

  private void spread(Place at, String verb, Run run) {
    run.blamed = true;
    ledger.hostFinding(
        at.remark(
            "The host "
                + verb
                + " here a sequence that it began on another controller at line "
                + run.first.line(),
            "HOST-7"));
  }

  private void tooMany(Place at, Decoded.Download piece, String detail) {
    long dwords = (piece.to() - piece.from()) / Integer.BYTES - 1;
    ledger.hostFinding(
        at.remark(
            "The host sends a piece that no partition can hold, or that it does not have: NUMD "
                + NvmePhrases.hex(dwords)
                + " at byte "
                + NvmePhrases.hex(piece.from())
                + detail
                + ". A download loop that sends one piece too many does this",
            "HOST-1",
            "UP-2"));
  }
}
