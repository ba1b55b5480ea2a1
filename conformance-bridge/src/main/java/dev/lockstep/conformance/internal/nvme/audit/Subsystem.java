package dev.lockstep.conformance.internal.nvme.audit;

import dev.lockstep.conformance.internal.audit.History;
import dev.lockstep.conformance.internal.audit.Ledger;
import dev.lockstep.conformance.internal.audit.Place;
import dev.lockstep.conformance.internal.monitor.Observed;
import dev.lockstep.conformance.internal.nvme.monitor.NvmeObserver;
import dev.lockstep.conformance.internal.nvme.monitor.NvmePhrases;
import dev.lockstep.conformance.internal.nvme.wire.Decoded;
import dev.lockstep.conformance.internal.subsystem.wire.AdminCommands;
import dev.lockstep.conformance.internal.subsystem.wire.Frame;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeExchange;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeStatus;
import dev.lockstep.conformance.internal.subsystem.wire.ReadSelect;
import dev.lockstep.conformance.tools.results.AuditReport;
import dev.lockstep.conformance.tools.results.Judgement;
import dev.lockstep.conformance.tools.results.Remark;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeEvent;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The audit of one NVM subsystem, and of the host that drives it. */
public final class Subsystem {

  private final Ledger ledger;
  private final boolean dataSeen;
  private final Hypotheses beliefs;
  private final History history = new History();
  private final Sequences sequences;
  private final ReadBack readBack;
  private final Unlocking unlocking;
  private final Updates updates;

  /** That of the latest commit. */
  private Sequences.Image committed = Sequences.Image.unseen();

  /** The commit that is held, with its place. */
  private Optional<Map.Entry<Place, Decoded.Commit>> held = Optional.empty();

  /**
   * Starts from an unknown state.
   *
   * @param dataSeen whether the log shows the data that commands move
   * @param midway whether it may begin in the middle of a download
   * @param hidden whether it may leave out resets, power cycles, register reads and sharing
   */
  public Subsystem(
      Ledger ledger, NvmeObserver observer, boolean dataSeen, boolean midway, boolean hidden) {
    this.ledger = ledger;
    this.dataSeen = dataSeen;
    beliefs = new Hypotheses(observer, hidden);
    sequences = new Sequences(ledger, hidden, midway);
    readBack = new ReadBack(ledger, hidden);
    unlocking = new Unlocking(ledger, beliefs, hidden);
    updates = new Updates(ledger);
  }

  Hypotheses beliefs() {
    return beliefs;
  }

  boolean isDownloading() {
    return sequences.isUnderWay();
  }

  /** Follows a command as the host sends it. */
  public void submitted(Place at, AdminCommand command) {
    Decoded decoded = Decoded.of(command);
    if (decoded instanceof Decoded.Download piece) {
      sequences.download(at, piece, Optional.of(command.data()).filter(any -> dataSeen));
    } else if (decoded instanceof Decoded.Commit commit) {
      commit(at, commit);
    } else if (decoded instanceof Decoded.ReadLog read && read.to() > AdminCommands.LOG_HEADER) {
      readBack.reading(at, read.bp());
      sequences.use(at.line());
    } else {
      sequences.other();
    }
  }

  /**
   * Judges an exchange. If it is a command, it has been {@link #submitted}.
   *
   * @param line the line of the answer
   */
  public void completed(Place at, long line, Observed exchange, boolean saveSeen) {
    Decoded decoded = decode(exchange);
    Set<Integer> before =
        decoded instanceof Decoded.Commit commit ? beliefs.plain().locksOf(commit.bp()) : Set.of();
    if (exchange instanceof NvmeExchange.SubsystemEvent event) {
      event(at, event.event());
    }
    Hypotheses.Finding finding = beliefs.judge(exchange, saveSeen);
    enter(at, line, exchange, finding);
    boolean excused = finding.excuse().isPresent();
    if (exchange instanceof NvmeExchange.Admin admin) {
      answered(at, admin, before, excused);
    } else if (exchange instanceof NvmeExchange.Held && decoded instanceof Decoded.Commit commit) {
      readBack.hold(commit.bp());
      held = Optional.of(Map.entry(at, commit));
      unlocking.replace(at, commit.bp(), before, 0, excused);
    } else if (exchange instanceof NvmeExchange.Released end) {
      endHeld(Optional.of(end.completion()));
      readBack.endHeld(-1, size());
    } else if (exchange instanceof NvmeExchange.PartitionRead read
        && read.result().data().length > 0) {
      ReadSelect select = ReadSelect.of(read.bprsel());
      byte[] data = read.result().data();
      readBack.read(at, select.bp(), select.offset(), select.offset() + data.length, data);
      sequences.use(at.line());
    }
    unlocking.update(at.line());
  }

  /** Follows a command whose answer cannot be judged, as another changed the locks meanwhile. */
  void raced(Place at, NvmeExchange.Admin admin) {
    beliefs.forEach(observer -> observer.unanswered(at.port(), admin.command()));
    unjudged(at, admin.command(), "it ran at the same time as a command that changes the locks");
    answered(at, admin, Set.of(1, 2, 3), true);
  }

  /** Follows a command that may or may not have been carried out. */
  public void unanswered(Place at, AdminCommand command) {
    beliefs.forEach(observer -> observer.unanswered(at.port(), command));
    Decoded decoded = Decoded.of(command);
    if (decoded instanceof Decoded.Commit commit) {
      updates.committed(at, commit, committed, Optional.empty());
    }
    if (decoded instanceof Decoded.Commit commit && commit.action() == Decoded.Commit.REPLACE) {
      readBack.loseWrite(commit.bp(), size());
    } else if (decoded instanceof Decoded.Download piece) {
      sequences.refused(at, piece, 0);
    } else if (decoded instanceof Decoded.SetLocks set) {
      IntStream.of(0, 1).filter(bp -> set.field(bp) == 1).forEach(bp -> unlocking.open(at, bp));
    }
  }

  /** Follows a user's word that the host has read a whole partition, and compared it. */
  public void markedRead(Place at, int bp) {
    readBack.read(at, bp, 0, Long.MAX_VALUE, new byte[0]);
    sequences.use(at.line());
  }

  /** Follows the news that the last reset may have been a power cycle. */
  void mayHaveLostPower(long line) {
    beliefs.forEach(observer -> observer.allowFor(NvmeEvent.POWER_CYCLE));
    unlocking.update(line);
  }

  /** Follows a stretch of the log that is missing. */
  void gap() {
    beliefs.forEach(NvmeObserver::forget);
    sequences.forget(true);
    readBack.forget();
    unlocking.forget();
  }

  public void finish(boolean cutOff) {
    endHeld(Optional.empty());
    readBack.endHeld(-1, size());
    sequences.finish(cutOff);
    unlocking.finish(cutOff);
  }

  private void endHeld(Optional<Completion> answer) {
    held.ifPresent(
        commit -> updates.committed(commit.getKey(), commit.getValue(), committed, answer));
    held = Optional.empty();
  }

  private void commit(Place at, Decoded.Commit commit) {
    boolean byDefault =
        commit.action() == 0
            && commit.slot() == 0
            && isDownloading()
            && (unlocking.awaitsWrite(0) || unlocking.awaitsWrite(1));
    if (commit.concernsSlot() && (commit.bp() == 1 || byDefault)) {
      ledger.hostFinding(
          at.remark(
              "The host commits with action "
                  + commit.action()
                  + ", which concerns a firmware slot and changes no Boot Partition. Action 6 does",
              "UP-10"));
    }
    endHeld(Optional.empty());
    committed = sequences.commit(at, commit);
    if (commit.action() == Decoded.Commit.REPLACE) {
      readBack.beginWrite(at, commit.bp(), committed);
    } else if (commit.action() == Decoded.Commit.ACTIVATE) {
      readBack.activate(at, commit.bp());
      sequences.use(at.line());
    }
  }

  private void answered(Place at, NvmeExchange.Admin admin, Set<Integer> before, boolean excused) {
    Decoded decoded = Decoded.of(admin.command());
    Completion answer = admin.completion();
    if (decoded instanceof Decoded.Commit commit) {
      updates.committed(at, commit, committed, Optional.of(answer));
    } else if (decoded.equals(new Decoded.GetLocks(0))) {
      updates.asked(at, answer);
    }
    if (decoded instanceof Decoded.SetLocks set) {
      unlocking.set(at, set, answer);
    } else if (decoded instanceof Decoded.Download piece && !answer.succeeded()) {
      sequences.refused(at, piece, size());
    } else if (decoded instanceof Decoded.Commit commit
        && commit.action() == Decoded.Commit.REPLACE) {
      boolean touched = answer.succeeded() || answer.status() == NvmeStatus.INTERNAL_ERROR;
      readBack.endWrite(commit.bp(), touched, size());
      unlocking.replace(at, commit.bp(), before, answer.status(), excused);
    } else if (decoded instanceof Decoded.ReadLog read && answer.succeeded()) {
      logRead(at, read, answer.data());
    } else if (decoded instanceof Decoded.RpmbSend && answer.succeeded()) {
      Frame frame = new Frame(admin.command().data());
      boolean enables =
          frame.bytes().length == Frame.WITH_BLOCK && frame.type() == 6 && frame.enable();
      IntStream.of(0, 1)
          .filter(bp -> !dataSeen || (enables && (frame.lockBits() >> bp & 1) == 0))
          .forEach(bp -> unlocking.open(at, bp));
    }
  }

  private void logRead(Place at, Decoded.ReadLog read, byte[] page) {
    long from = Math.max(read.from(), AdminCommands.LOG_HEADER);
    long to = dataSeen ? Math.min(read.to(), read.from() + page.length) : read.to();
    if (to > from) {
      byte[] data =
          dataSeen
              ? Arrays.copyOfRange(page, (int) (from - read.from()), (int) (to - read.from()))
              : page;
      readBack.read(
          at, read.bp(), from - AdminCommands.LOG_HEADER, to - AdminCommands.LOG_HEADER, data);
    }
  }

  private void event(Place at, NvmeEvent event) {
    if (event == NvmeEvent.ENABLE) {
      return;
    }
    int port = event == NvmeEvent.CONTROLLER_RESET || event == NvmeEvent.DISABLE ? at.port() : -1;
    readBack.endHeld(port, size());
    sequences.reset(at.line(), port, event != NvmeEvent.POWER_CYCLE);
    unlocking.reset(event == NvmeEvent.POWER_CYCLE ? 0 : at.line());
    if (event == NvmeEvent.FACTORY_RESET) {
      sequences.forget(false);
      readBack.forget();
      unlocking.forget();
    }
  }

  private void enter(Place at, long line, Observed exchange, Hypotheses.Finding finding) {
    Judgement judgement = finding.judgement();
    Decoded decoded = decode(exchange);
    boolean bulk =
        decoded instanceof Decoded.Download
            || decoded instanceof Decoded.ReadLog
            || exchange instanceof NvmeExchange.PartitionRead;
    // An RPMB request is judged with its result.
    boolean deferred =
        dataSeen
            && decoded instanceof Decoded.RpmbSend
            && exchange instanceof NvmeExchange.Admin admin
            && admin.completion().succeeded();
    boolean outside = judgement.verdict() == Judgement.Verdict.OUTSIDE;
    if (outside && (decoded instanceof Decoded.Unrelated || decoded instanceof Decoded.Identify)) {
      return;
    }
    String kind = bulk ? exchange.port() + decoded.getClass().getName() : "";
    AuditReport.Step step = new AuditReport.Step(at.line(), line, at.controller(), judgement);
    history.add(step, kind);
    if (outside) {
      if (!deferred) {
        ledger.unjudged(at.remark(judgement.request() + ": " + judgement.note()));
      }
      return;
    }
    // Updating a firmware slot takes downloads and a commit too.
    boolean idle =
        exchange instanceof NvmeExchange.SubsystemEvent
            || (exchange instanceof NvmeExchange.Admin admin
                && Updates.showsNothing(admin.completion()))
            || decoded instanceof Decoded.Download
            || (decoded instanceof Decoded.Commit commit
                && commit.concernsSlot()
                && commit.bp() == 0);
    ledger.countStep("nvme", judgement, !idle);
    if (finding.isMismatch()) {
      ledger.mismatch(history.steps());
    }
    finding
        .excuse()
        .ifPresent(excuse -> ledger.unseen(Remark.oddAnswer(step).explainedBy(excuse.words)));
  }

  void unjudged(Place at, AdminCommand command, String why) {
    ledger.unjudged(at.remark(NvmePhrases.request(command) + ": " + why));
  }

  private long size() {
    return beliefs.plain().partitionSize();
  }

  private static Decoded decode(Observed exchange) {
    if (exchange instanceof NvmeExchange.Admin admin) {
      return Decoded.of(admin.command());
    }
    return exchange instanceof NvmeExchange.Held held
        ? Decoded.of(held.commit())
        : new Decoded.Unrelated();
  }
}
