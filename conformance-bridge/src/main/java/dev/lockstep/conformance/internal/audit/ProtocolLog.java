package dev.lockstep.conformance.internal.audit;

import dev.lockstep.conformance.internal.observe.Judgement;
import dev.lockstep.conformance.internal.observe.NvmeObserver;
import dev.lockstep.conformance.internal.observe.Observed;
import dev.lockstep.conformance.internal.observe.Observer;
import dev.lockstep.conformance.internal.protocol.Recording;
import dev.lockstep.conformance.internal.text.BadTextException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Pairs the lines of a recorded device protocol, and hands each pair to the audit of its device.
 */
final class ProtocolLog {
  private static final String NVME = "nvme";

  /** Before a log shows its family, only the latest of the events that both have can matter. */
  private static final int MAX_EARLY = 16;

  private record Pair(Recording request, Recording answer) {}

  private final Ledger ledger;
  private final Observers observers;
  private final Deque<Pair> early = new ArrayDeque<>();
  private String family = "";

  /** The number in the answer to hello, or 0 if the log begins after that. */
  private int ports;

  private boolean begun;
  private @Nullable Recording request;
  private @Nullable Subsystem subsystem;
  private @Nullable Observer drive;
  private History driveHistory = new History();

  ProtocolLog(Ledger ledger, Observers observers) {
    this.ledger = ledger;
    this.observers = observers;
  }

  /** Returns whether a request has been seen. */
  boolean hasBegun() {
    return begun;
  }

  /** Takes in a line, which is a request or else the answer to the last. */
  void message(Recording message, boolean asks) throws BadTextException {
    Recording asked = request;
    if (asks) {
      if (asked != null && !message.op().equals("hello")) {
        throw new BadTextException(
            message.line(), "a request comes before the answer to that of line " + asked.line());
      }
      finishRequest();
      ledger.countCommand();
      begun = true;
      request = message;
    } else if (asked != null) {
      request = null;
      exchange(asked, message);
    } else if (begun) {
      throw new BadTextException(message.line(), "an answer has no request before it");
    }
  }

  /** Follows a marker. Whatever it names, a protocol log has one device. */
  void mark(long line, Marker marker) {
    if (!family.equals(NVME) || marker.kind() == Marker.Kind.SHARED) {
      ledger.note(line, "this mark is ignored: the protocol shows its own events and ports");
      return;
    }
    Place at = new Place(line, marker.controllers().stream().findFirst().orElse(0), "");
    if (marker.event().isPresent()) {
      subsystem()
          .completed(at, line, new Observed.SubsystemEvent(at.port(), marker.event().get()), true);
    } else {
      subsystem().markedRead(at, marker.bp());
    }
  }

  void finish(boolean cutOff) throws BadTextException {
    boolean unanswered = request != null;
    finishRequest();
    if (subsystem != null) {
      subsystem.finish(cutOff || unanswered);
    }
  }

  private void finishRequest() throws BadTextException {
    Recording asked = request;
    request = null;
    if (asked != null) {
      lose(asked, "a request has no answer, and is not judged");
    }
  }

  /** The host has sent it all the same, and the device may have carried out some of it. */
  private void lose(Recording asked, String note) throws BadTextException {
    ledger.note(asked.line(), note);
    if (family.equals(NVME) && asked.op().equals("admin")) {
      subsystem().submitted(place(asked), asked.command());
      subsystem().unanswered(place(asked), asked.command());
    }
  }

  private void exchange(Recording asked, Recording answer) throws BadTextException {
    if (answer.isError()) {
      lose(asked, "the device could not carry out a request, which is not judged");
      return;
    }
    if (asked.op().equals("hello")) {
      finish(false);
      subsystem = null;
      drive = null;
      driveHistory = new History();
      early.clear();
      family = answer.family();
      ports = answer.ports();
      return;
    }
    family = family.isEmpty() ? asked.impliedFamily().orElse("") : family;
    if (early.size() == MAX_EARLY) {
      early.removeFirst();
    }
    early.addLast(new Pair(asked, answer));
    while (!family.isEmpty() && !early.isEmpty()) {
      Pair pair = early.removeFirst();
      if (family.equals(NVME)) {
        nvme(pair.request(), pair.answer());
      } else {
        tape(pair.request(), pair.answer());
      }
    }
  }

  private void nvme(Recording asked, Recording answer) throws BadTextException {
    Observed exchange = asked.nvme(answer);
    Place at = place(asked);
    if (exchange instanceof Observed.Admin admin) {
      subsystem().submitted(at, admin.command());
    } else if (exchange instanceof Observed.Held held) {
      subsystem().submitted(at, held.commit());
    }
    subsystem().completed(at, answer.line(), exchange, true);
  }

  private void tape(Recording asked, Recording answer) throws BadTextException {
    Observed exchange = asked.tape(answer);
    drive = drive == null ? observers.tape() : drive;
    Judgement judgement = drive.observe(exchange);
    Place at = place(asked);
    driveHistory.add(
        new AuditReport.Step(at.line(), answer.line(), at.controller(), judgement), "");
    if (judgement.verdict() == Judgement.Verdict.OUTSIDE) {
      ledger.unjudged(at.remark(judgement.request() + ": " + judgement.note()));
      return;
    }
    // INQUIRY and REQUEST SENSE show nothing of write protection.
    boolean telling =
        exchange instanceof Observed.Scsi scsi
            && scsi.command().cdb().length > 0
            && scsi.command().cdb()[0] != 0x12
            && scsi.command().cdb()[0] != 0x03;
    ledger.countStep("tape", judgement, telling);
    if (judgement.verdict() == Judgement.Verdict.MISMATCH) {
      ledger.mismatch(driveHistory.steps());
    }
  }

  private Place place(Recording asked) throws BadTextException {
    int port = asked.port();
    return new Place(asked.line(), port, ports > 1 || port > 0 ? "port " + port : "");
  }

  private Subsystem subsystem() {
    if (subsystem == null) {
      NvmeObserver observer = observers.nvme();
      observer.declarePorts(ports);
      subsystem =
          new Subsystem(
              ledger,
              observer,
              /* dataSeen= */ true,
              /* midway= */ ports == 0,
              /* hidden= */ false);
    }
    return subsystem;
  }
}
