package dev.lockstep.conformance.internal.audit;

import dev.lockstep.conformance.internal.protocol.Recording;
import dev.lockstep.conformance.internal.text.BadTextException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Pairs the lines of a recorded device protocol, and hands each pair to the audit of its device.
 */
final class ProtocolLog {

  /** Before a log shows its family, only the latest of the events that both have can matter. */
  private static final int MAX_EARLY = 16;

  private record Pair(Recording request, Recording answer) {}

  private final Ledger ledger;
  private final Map<String, Auditor> auditors = new LinkedHashMap<>();
  private final Deque<Pair> early = new ArrayDeque<>();
  private @Nullable Auditor family;

  /** The number in the answer to hello, or 0 if the log begins after that. */
  private int ports;

  private boolean begun;
  private @Nullable Recording request;
  private @Nullable DeviceLog device;

  ProtocolLog(Ledger ledger, List<Auditor> families) {
    this.ledger = ledger;
    families.forEach(auditor -> auditors.put(auditor.protocol().family(), auditor));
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

  void mark(long line, String text) {
    if (family == null || !device(family).mark(line, text)) {
      ledger.note(line, "this mark is ignored: the protocol shows its own events and ports");
    }
  }

  void finish(boolean cutOff) throws BadTextException {
    boolean unanswered = request != null;
    finishRequest();
    if (device != null) {
      device.finish(cutOff || unanswered);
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
    if (family != null) {
      device(family).unanswered(place(asked), asked);
    }
  }

  private void exchange(Recording asked, Recording answer) throws BadTextException {
    if (answer.isError()) {
      lose(asked, "the device could not carry out a request, which is not judged");
      return;
    }
    if (asked.op().equals("hello")) {
      finish(false);
      device = null;
      early.clear();
      family = auditors.get(answer.family(List.copyOf(auditors.keySet())));
      ports = answer.ports();
      return;
    }
    family = family == null ? impliedBy(asked.request()) : family;
    if (early.size() == MAX_EARLY) {
      early.removeFirst();
    }
    early.addLast(new Pair(asked, answer));
    while (family != null && !early.isEmpty()) {
      Pair pair = early.removeFirst();
      device(family).exchange(place(pair.request()), pair.request(), pair.answer());
    }
  }

  /** Returns the one family that has a request. If none has, the first is left to refuse it. */
  private @Nullable Auditor impliedBy(String name) {
    List<Auditor> having =
        auditors.values().stream().filter(one -> one.protocol().requests().contains(name)).toList();
    if (having.isEmpty()) {
      return auditors.values().iterator().next();
    }
    return having.size() == 1 ? having.get(0) : null;
  }

  private Place place(Recording asked) throws BadTextException {
    int port = asked.port();
    return new Place(asked.line(), port, ports > 1 || port > 0 ? "port " + port : "");
  }

  private DeviceLog device(Auditor auditor) {
    if (device == null) {
      device = auditor.device(ledger, ports);
    }
    return device;
  }
}
