package dev.lockstep.conformance.internal.nvme.monitor;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.monitor.Records;
import dev.lockstep.conformance.internal.nvme.wire.Decoded;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeExchange;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeStatus;
import dev.lockstep.conformance.tools.results.Judgement;
import dev.lockstep.nvme.Completion;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Judges downloads and commits. */
final class UpdateJudge {
  private static final String UNSIGNED =
      "the device calls a whole image invalid (1/07), as one does that accepts only signed images";

  /**
   * A commit that is held.
   *
   * @param origins those of the partition's bytes if it finishes
   */
  private record Writing(int port, int bp, Set<Partition.Origin> origins, Pieces.Supply supply) {}

  private final NvmeModels models;
  private final LockBelief locks;
  private final Limits limits;
  private final ReadJudge reads;
  private Staging staging;
  private Optional<Writing> writing = Optional.empty();

  UpdateJudge(NvmeModels models, LockBelief locks, Limits limits, ReadJudge reads) {
    this.models = models;
    this.locks = locks;
    this.limits = limits;
    this.reads = reads;
    staging = new Staging(models.sharing());
  }

  Staging staging() {
    return staging;
  }

  /** Returns the partition that a held commit is writing, or -1. */
  int beingWritten() {
    return writing.map(Writing::bp).orElse(-1);
  }

  void restart() {
    staging = new Staging(models.sharing());
    writing = Optional.empty();
  }

  Judgement download(int port, Decoded.Download piece, NvmeExchange.Admin admin, Ruling.Said said) {
    byte[] data = admin.command().data();
    Completion answer = admin.completion();
    boolean carried = !admin.dataSeen() || data.length == piece.to() - piece.from();
    Limits.Known admitted = carried ? limits.admits(piece) : Limits.Known.NO;
    // This status is no complaint about a size, and no unseen reset can put a first piece astray.
    boolean telling =
        answer.succeeded() || (answer.status() == NvmeStatus.WRITE_PROHIBITED && piece.from() == 0);
    if (admitted == Limits.Known.NO || (admitted == Limits.Known.UNKNOWN && !telling)) {
      staging.upset(port, piece, data);
      return said.outside(
          admitted == Limits.Known.NO
              ? "the models have no piece that is beyond the partition, or is not all there"
              : "the piece may not respect the partition's size, FWUG or MDTS");
    }
    Ruling ruling = Ruling.onStatus("download", answer);
    staging.download(port, piece, data, limits.completes(piece), ruling);
    if (!ruling.allowed()) {
      staging.upset(port, piece, data);
    }
    reads.mayHaveChanged(ruling.rules().contains("UP-2") ? List.of("UP-2") : List.of());
    return ruling.judgement(said, List.of(), NvmePhrases::response);
  }

  Judgement commit(int port, Decoded.Commit commit, Completion answer, Ruling.Said said) {
    Ruling ruling = Ruling.onStatus("status", answer);
    if (commit.action() == Decoded.Commit.REPLACE) {
      if (answer.status() == NvmeStatus.INVALID_IMAGE
          && staging.replace(port, true, ruling.again()).isEmpty()) {
        staging.endSequence(port);
        return said.outside(UNSIGNED);
      }
      replace(port, commit.bp(), answer, ruling);
    } else {
      Set<Integer> active = new TreeSet<>();
      split(commit.bp(), writable -> other(commit, writable, ruling, active));
      if (ruling.allowed()) {
        reads.believeActive(active);
      } else {
        reads.believeActive(Set.of(0, 1));
      }
    }
    staging.endSequence(port);
    return judged(ruling, said);
  }

  /** Follows a commit that may or may not have been carried out, or only in part. */
  void unanswered(int port, Decoded.Commit commit) {
    if (commit.action() == Decoded.Commit.REPLACE) {
      reads.partition(commit.bp()).forget();
    } else if (commit.action() == Decoded.Commit.ACTIVATE) {
      reads.believeActive(Set.of(0, 1));
    }
    staging.forget(port);
  }

  Judgement hold(int port, int bp, Ruling.Said said) {
    Ruling ruling = new Ruling(response -> response.field("status").asString().equals("held"));
    Set<Partition.Origin> during = EnumSet.noneOf(Partition.Origin.class);
    split(
        bp,
        writable -> {
          List<Map<String, Value>> targets = ruling.follow(begin(writable));
          targets.forEach(target -> during.addAll(Staging.origins(target, Value.of("A"))));
          return !targets.isEmpty();
        });
    Set<Partition.Origin> finished =
        staging.replace(port, true, Ruling.onStatus("status", Completion.of(0)));
    during.addAll(finished);
    during.add(Partition.Origin.OLD);
    Pieces.Supply supply = staging.supply(port);
    reads.partition(bp).write(during, supply);
    writing = Optional.of(new Writing(port, bp, finished, supply));
    staging.endSequence(port);
    return judged(ruling, said);
  }

  Judgement release(boolean finished, Completion answer, Ruling.Said said) {
    if (writing.isEmpty()) {
      reads.forgetContents();
      return said.outside("the start of the commit was not seen");
    }
    Writing commit = writing.get();
    writing = Optional.empty();
    Optional<String> cause =
        answer.status() == NvmeStatus.INVALID_IMAGE
            ? Optional.of(UNSIGNED)
            : NvmeObserver.notCarriedOut(answer.status());
    if (cause.isPresent()) {
      return said.outside(cause.get());
    }
    boolean whole = !commit.origins().contains(Partition.Origin.JUNK);
    Ruling ruling = Ruling.onStatus("status", answer);
    ruling.follow(end(finished ? "finish" : "internal-error"));
    if (answer.succeeded() && whole) {
      reads.partition(commit.bp()).write(commit.origins(), commit.supply());
    }
    return whole
        ? judged(ruling, said)
        : said.outside("the models hold only the commit of an image that is known to be whole");
  }

  /** Follows a reset or a power cycle, and returns the rules that it brings into play. */
  List<String> event(Value request) {
    Ruling ruling = Ruling.unseen();
    if (!staging.isEmpty()) {
      staging.follow(request, ruling);
    }
    boolean hit =
        writing
            .filter(held -> !request.has("port") || request.field("port").asInt() == held.port())
            .isPresent();
    if (hit) {
      writing = Optional.empty();
      ruling.follow(end("power-cycle"));
    }
    // What these models say of the locks holds for Set Features only.
    return ruling.rules().stream().filter(id -> id.startsWith("UP-")).toList();
  }

  private void replace(int port, int bp, Completion answer, Ruling ruling) {
    Set<Partition.Origin> origins = EnumSet.noneOf(Partition.Origin.class);
    split(
        bp,
        writable -> {
          Set<Partition.Origin> left = staging.replace(port, writable, ruling);
          if (writable && answer.status() == NvmeStatus.INTERNAL_ERROR) {
            ruling.follow(end("internal-error"));
            left.add(Partition.Origin.OLD);
            left.addAll(staging.replace(port, true, Ruling.unseen()));
          }
          origins.addAll(left);
          return !left.isEmpty();
        });
    if (ruling.allowed()) {
      reads.partition(bp).write(origins, staging.supply(port));
    } else {
      reads.partition(bp).forget();
    }
  }

  private boolean other(
      Decoded.Commit commit, boolean writable, Ruling ruling, Set<Integer> active) {
    Value request =
        Records.of("op", "commit", "port", 0, "action", commit.action(), "bp", commit.bp());
    boolean possible = false;
    for (int before : reads.active()) {
      Map<String, Value> state =
          Map.of("lock", NvmeModels.lock(writable), "active", Value.of(before));
      for (Map<String, Value> target : ruling.follow(models.commit().ask(state, request))) {
        active.add(Objects.requireNonNull(target.get("active")).asInt());
        possible = true;
      }
    }
    return possible;
  }

  /**
   * Asks a question for a writable partition and for one that is not, as far as each is possible,
   * and keeps the lock states for which the answer is yes. If there are none, they are in doubt.
   */
  private void split(int bp, Predicate<Boolean> question) {
    Set<Boolean> possible = new TreeSet<>();
    locks.states().forEach(state -> possible.add(state.isWritable(bp)));
    possible.removeIf(question.negate());
    if (possible.isEmpty()) {
      locks.doubt();
    } else {
      locks.narrow(state -> possible.contains(state.isWritable(bp)));
    }
  }

  private Judgement judged(Ruling ruling, Ruling.Said said) {
    Judgement judgement =
        ruling.judgement(said, locks.suspects().ofAction(), NvmePhrases::response);
    locks.suspects().add(ruling.rules());
    reads.mayHaveChanged(ruling.rules());
    return judgement;
  }

  /** Begins to write image B over image A. */
  private List<Oracle.Reply> begin(boolean writable) {
    Value image =
        Records.of(
            "pieces",
            Value.seq(List.of(Value.of("B"))),
            "stray",
            Value.set(List.of()),
            "spent",
            false);
    Value old = Value.seq(List.of(Value.set(List.of(Value.of("A")))));
    Map<String, Value> state =
        Map.of(
            "lock", NvmeModels.lock(writable),
            "staged", Value.function(Map.of(Value.of(0), image)),
            "contents", Oracle.pair(old, old));
    return models.interrupt().ask(state, Records.of("op", "begin", "port", 0, "bp", 1));
  }

  private List<Oracle.Reply> end(String op) {
    return models.interrupt().ask(begin(true).get(0).targets().get(0), Records.of("op", op));
  }
}
