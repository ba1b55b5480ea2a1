package dev.lockstep.conformance.internal.nvme.audit;

import dev.lockstep.conformance.internal.monitor.Observed;
import dev.lockstep.conformance.internal.nvme.monitor.NvmeObserver;
import dev.lockstep.conformance.tools.results.Judgement;
import dev.lockstep.nvme.NvmeEvent;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One subsystem, followed as the log shows it and, if the log hides things, again for each kind of
 * thing that it may hide. An answer is wrong only if all of them say so.
 */
final class Hypotheses {

  /** What may have happened unseen, the least first. */
  enum Unseen {
    RESET("an unmarked reset", false, NvmeEvent.CONTROLLER_RESET),
    SHARING("another controller in the log sharing the partitions", true),
    POWER_CYCLE("an unmarked power cycle", false, NvmeEvent.POWER_CYCLE),
    BOTH(
        "an unmarked power cycle, and another controller in the log sharing the partitions",
        true,
        NvmeEvent.POWER_CYCLE);

    final String words;
    private final boolean shared;
    private final @Nullable NvmeEvent event;

    Unseen(String words, boolean shared) {
      this(words, shared, null);
    }

    Unseen(String words, boolean shared, @Nullable NvmeEvent event) {
      this.words = words;
      this.shared = shared;
      this.event = event;
    }

    /** The event may have come before any command, to this controller or to another. */
    void allowIn(NvmeObserver observer) {
      if (event != null) {
        observer.allowFor(event);
      }
    }
  }

  /** The judgement of the log as it stands and, if that is a mismatch, what would excuse it. */
  record Finding(Judgement judgement, Optional<Unseen> excuse) {

    boolean isMismatch() {
      return judgement.verdict() == Judgement.Verdict.MISMATCH && excuse.isEmpty();
    }
  }

  private final NvmeObserver plain;
  private final Map<Unseen, NvmeObserver> others = new EnumMap<>(Unseen.class);

  Hypotheses(NvmeObserver plain, boolean hidden) {
    this.plain = plain;
    if (hidden) {
      Stream.of(Unseen.values()).forEach(unseen -> others.put(unseen, plain.another()));
    }
  }

  NvmeObserver plain() {
    return plain;
  }

  void forEach(Consumer<NvmeObserver> action) {
    action.accept(plain);
    others.values().forEach(action);
  }

  /** Acts on those in which the other controllers of the log may share the partitions. */
  void forEachSharing(Consumer<NvmeObserver> action) {
    others.forEach(
        (unseen, observer) -> {
          if (unseen.shared) {
            unseen.allowIn(observer);
            action.accept(observer);
          }
        });
  }

  /** Returns whether another controller, if it shared the partition, may have locked it. */
  boolean mayBeLockedByAnother(int bp) {
    return !others.getOrDefault(Unseen.SHARING, plain).locksOf(bp).equals(plain.locksOf(bp));
  }

  /** Returns whether a reset, if one followed unseen, may have locked the partition. */
  boolean mayBeLockedByReset(int bp) {
    NvmeObserver reset = others.get(Unseen.RESET);
    if (reset == null) {
      return false;
    }
    Unseen.RESET.allowIn(reset);
    return !reset.locksOf(bp).equals(plain.locksOf(bp));
  }

  Finding judge(Observed exchange, boolean saveSeen) {
    Judgement judgement = plain.judge(exchange, saveSeen);
    List<NvmeObserver> refuted = new ArrayList<>();
    Optional<Unseen> first = Optional.empty();
    for (Map.Entry<Unseen, NvmeObserver> entry : others.entrySet()) {
      NvmeObserver observer = entry.getValue();
      entry.getKey().allowIn(observer);
      if (observer.judge(exchange, saveSeen).verdict() == Judgement.Verdict.MISMATCH) {
        refuted.add(observer);
      } else if (first.isEmpty()) {
        first = Optional.of(entry.getKey());
      }
    }
    Optional<Unseen> excuse =
        first.filter(any -> judgement.verdict() == Judgement.Verdict.MISMATCH);
    excuse.map(others::get).ifPresent(plain::adoptLocks);
    refuted.forEach(observer -> observer.adoptLocks(plain));
    others.values().forEach(observer -> observer.allowFor(plain));
    return new Finding(judgement, excuse);
  }
}
