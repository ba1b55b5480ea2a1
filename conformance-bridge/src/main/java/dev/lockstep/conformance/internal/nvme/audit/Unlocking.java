package dev.lockstep.conformance.internal.nvme.audit;

import dev.lockstep.conformance.internal.audit.Ledger;
import dev.lockstep.conformance.internal.audit.Place;
import dev.lockstep.conformance.internal.nvme.wire.Decoded;
import dev.lockstep.conformance.internal.nvme.wire.LockFields;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeStatus;
import dev.lockstep.conformance.tools.results.Remark;
import dev.lockstep.nvme.Completion;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The host's duties in locking: HOST-2 and HOST-4, and knowing what a reset leaves alone. */
final class Unlocking {
  private static final int UNLOCKED = 1;
  private static final int BOTH_UNLOCKED = LockFields.of(1, 1);

  /** What the host has done to one partition, as long as it may still be in effect. */
  private static final class Doings {
    /** The command that unlocked it or, if that was not seen, the commit that wrote it. */
    @Nullable Place opened;

    boolean unlockedBoth;
    boolean written;
    long frozenAt;
    long resetAt;

    /** The reset that undid the unlocking, as one does under RPMB; or 0. */
    long undoneAt;
  }

  private final Ledger ledger;
  private final Hypotheses beliefs;
  private final boolean hidden;
  private final Doings[] doings = {new Doings(), new Doings()};

  Unlocking(Ledger ledger, Hypotheses beliefs, boolean hidden) {
    this.ledger = ledger;
    this.beliefs = beliefs;
    this.hidden = hidden;
  }

  /** Returns whether the host has unlocked a partition, and has not yet written it. */
  boolean awaitsWrite(int bp) {
    return doings[bp].opened != null && !doings[bp].written;
  }

  /** Follows a Set Features, once it has been judged. */
  void set(Place at, Decoded.SetLocks set, Completion answer) {
    boolean told = false;
    for (int bp = 0; bp < 2; bp++) {
      Doings own = doings[bp];
      boolean frozen = is(bp, LockFields.UNTIL_POWER_CYCLE);
      if (set.field(bp) == UNLOCKED && (answer.succeeded() || is(bp, UNLOCKED))) {
        open(at, bp);
        own.unlockedBoth = set.cdw11() == BOTH_UNLOCKED;
      } else if (set.field(bp) == LockFields.UNTIL_POWER_CYCLE && frozen && own.frozenAt == 0) {
        own.frozenAt = at.line();
        own.resetAt = 0;
      } else if (set.field(bp) == UNLOCKED
          && answer.status() == NvmeStatus.NOT_CHANGEABLE
          && frozen
          && own.frozenAt > 0
          && !told) {
        thaw(at, bp);
        told = true;
      }
    }
  }

  /** Notes a command that unlocks a partition, or may. */
  void open(Place at, int bp) {
    if (doings[bp].opened == null) {
      doings[bp].opened = at;
      doings[bp].resetAt = 0;
      doings[bp].undoneAt = 0;
    }
  }

  /**
   * Follows a commit of action 6, once it has been judged.
   *
   * @param before the states that the partition may have been in
   * @param excused whether something unseen has been named as the cause of its status
   */
  void replace(Place at, int bp, Set<Integer> before, int status, boolean excused) {
    Doings own = doings[bp];
    boolean refused = status == NvmeStatus.WRITE_PROHIBITED;
    if (refused && own.opened != null) {
      if (hidden && !excused) {
        ledger.unseen(
            at.remark(
                    "BP"
                        + bp
                        + " is write protected, although line "
                        + own.opened.line()
                        + " may have unlocked it",
                    "HOST-2",
                    "UP-3")
                .explainedBy("an unmarked power cycle, or under RPMB a reset"));
      }
      doings[bp] = hidden ? new Doings() : own;
    } else if (refused && own.undoneAt > 0) {
      String text =
          "The host commits an image to BP"
              + bp
              + ", which the reset at line "
              + own.undoneAt
              + " locked again";
      ledger.unseen(at.remark(text, "HOST-2", "RP-5").explainedBy(Remark.UNNOTICED_RESET));
      own.undoneAt = 0;
    } else if (!excused
        && (refused ? !before.equals(Set.of(UNLOCKED)) : !before.contains(UNLOCKED))) {
      ledger.hostFinding(
          at.remark("The host commits an image to BP" + bp + ", which is not Unlocked", "HOST-2"));
    } else if (status == 0 && is(bp, UNLOCKED)) {
      open(at, bp);
      own.written = true;
    }
  }

  /** Follows a reset, or with line 0 a power cycle. */
  void reset(long line) {
    for (Doings own : doings) {
      own.resetAt = line;
      own.undoneAt = line == 0 ? 0 : own.undoneAt;
    }
  }

  /** Drops what the latest exchange shows to be over. */
  void update(long line) {
    for (int bp = 0; bp < 2; bp++) {
      Set<Integer> states = beliefs.plain().locksOf(bp);
      if (!states.contains(UNLOCKED) && doings[bp].opened != null) {
        doings[bp].undoneAt = doings[bp].resetAt == line ? line : 0;
        doings[bp].opened = null;
        doings[bp].written = false;
        doings[bp].unlockedBoth = false;
      }
      if (!states.contains(LockFields.UNTIL_POWER_CYCLE)) {
        doings[bp].frozenAt = 0;
      }
    }
  }

  void forget() {
    Arrays.setAll(doings, bp -> new Doings());
  }

  /** Follows the end of the log. */
  void finish(boolean cutOff) {
    if (Objects.equals(doings[0].opened, doings[1].opened)
        && doubt(0, cutOff).equals(doubt(1, cutOff))) {
      leftOpen(0, "both partitions", cutOff);
    } else {
      leftOpen(0, "BP0", cutOff);
      leftOpen(1, "BP1", cutOff);
    }
    forget();
  }

  private void leftOpen(int bp, String name, boolean cutOff) {
    Doings own = doings[bp];
    if (own.opened == null) {
      return;
    }
    if (beliefs.plain().cannotLock()) {
      ledger.note(
          own.opened.line(), "nothing can lock a partition until RPMB protection is enabled");
      return;
    }
    Optional<String> doubt = doubt(bp, cutOff);
    if (doubt.isPresent()) {
      ledger.unseen(
          own.opened.remark("The host may leave " + name + " Unlocked. " + doubt.get(), "HOST-4"));
      return;
    }
    String text = "The host leaves " + name + " Unlocked from here to the end of the log";
    if (own.resetAt > 0) {
      text += ". The reset at line " + own.resetAt + " locks nothing";
      ledger.hostFinding(own.opened.remark(text, "HOST-4", "WP-8"));
      return;
    }
    if (own.unlockedBoth && !own.written) {
      text += ". 09h unlocks both; Locked is 12h, and Locked Until Power Cycle is 1Bh";
    }
    ledger.hostFinding(
        own.opened.remark(
            text + (hidden ? ". If a power cycle followed, mark it; a reset locks nothing" : ""),
            "HOST-4"));
  }

  private Optional<String> doubt(int bp, boolean cutOff) {
    if (!is(bp, UNLOCKED)) {
      return Optional.of("The log does not show the effect of a command that may have locked it");
    }
    if (beliefs.plain().mayLackLocks()) {
      return Optional.of("The log does not show whether the device has any protection enabled");
    }
    if (beliefs.mayBeLockedByAnother(bp)) {
      return Optional.of("Another controller in the log may have locked it, if they share it");
    }
    if (beliefs.mayBeLockedByReset(bp)) {
      return Optional.of("Under RPMB an unmarked reset would have locked it");
    }
    return cutOff
        ? Optional.of("The log is cut off, so the lock may be missing from it")
        : Optional.empty();
  }

  /** With no reset in between, the host may only be trying the lock. */
  private void thaw(Place at, int bp) {
    Doings own = doings[bp];
    String text =
        "The host tries to unlock BP"
            + bp
            + ", which it made Locked Until Power Cycle at line "
            + own.frozenAt;
    if (own.resetAt > 0) {
      text +=
          ". The reset at line "
              + own.resetAt
              + " does not end that state; only a power cycle does";
      ledger.hostFinding(at.remark(text, "WP-7", "WP-8"));
    } else if (hidden) {
      text += ". If it counted on an unmarked reset, only a power cycle ends that state";
      ledger.unseen(at.remark(text, "WP-7", "WP-8"));
    }
  }

  private boolean is(int bp, int state) {
    return beliefs.plain().locksOf(bp).equals(Set.of(state));
  }
}
