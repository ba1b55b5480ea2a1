package dev.lockstep.conformance.internal.audit;

import dev.lockstep.conformance.internal.protocol.Recording;
import dev.lockstep.conformance.internal.text.BadTextException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Pairs the lines of a recorded device protocol, and hands each pair to the audits that it
 * concerns. A device may be of two families, and the audit of each starts with the first request
 * that is its alone.
 */
final class ProtocolLog {
  /**
   * Before a log shows its family, only the latest of the requests that several have can matter.
   */
  private static final int MAX_EARLY = 16;

  private record Pair(Recording request, Recording answer) {}

  private final Ledger ledger;
  private final List<Auditor> families;
  private final Deque<Pair> early = new ArrayDeque<>();
  private final Map<Auditor, DeviceLog> audits = new LinkedHashMap<>();

  /** The families that the device may be of. */
  private List<Auditor> candidates;

  /** The number in the answer to hello, or 0 if the log begins after that. */
  private int ports;

  private boolean begun;
  private @Nullable Recording request;

  ProtocolLog(Ledger ledger, List<Auditor> families) {
    this.ledger = ledger;
    this.families = families;
    candidates = families;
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

  void mark(long line, String text) throws BadTextException {
    if (!hasOneProtocol() || !audit(candidates.get(0)).mark(line, text)) {
      ledger.note(line, "this mark is ignored: the protocol shows its own events and ports");
    }
  }

  void finish(boolean cutOff) throws BadTextException {
    boolean unanswered = request != null;
    finishRequest();
    if (audits.isEmpty() && !early.isEmpty() && hasOneProtocol()) {
      audit(candidates.get(0));
    }
    audits.values().forEach(audit -> audit.finish(cutOff || unanswered));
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
    if (candidates.size() == 1) {
      audit(candidates.get(0));
    }
    for (DeviceLog audit : audits.values()) {
      audit.unanswered(place(asked), asked);
    }
  }

  private void exchange(Recording asked, Recording answer) throws BadTextException {
    if (answer.isError()) {
      lose(asked, "the device could not carry out a request, which is not judged");
    } else if (asked.op().equals("hello")) {
      greet(answer);
    } else {
      for (Auditor auditor : concerned(asked)) {
        audit(auditor).exchange(place(asked), asked, answer);
      }
      if (candidates.size() > audits.size()) {
        remember(new Pair(asked, answer));
      }
    }
  }

  private void greet(Recording hello) throws BadTextException {
    finish(false);
    audits.clear();
    early.clear();
    String name =
        hello.family(families.stream().map(one -> one.protocol().family()).distinct().toList());
    candidates = new ArrayList<>();
    for (Auditor auditor : families) {
      if (auditor.protocol().family().equals(name) && auditor.knows(hello)) {
        candidates.add(auditor);
      }
    }
    ports = hello.ports();
  }

  /**
   * Returns the families that are to judge a request now. If none has it, the first is left to
   * refuse it.
   */
  private List<Auditor> concerned(Recording asked) throws BadTextException {
    String name = asked.request();
    List<Auditor> having =
        candidates.stream().filter(one -> one.protocol().requests().contains(name)).toList();
    candidates = having.isEmpty() ? candidates : having;
    if (having.size() <= 1) {
      return candidates.subList(0, 1);
    }
    List<Auditor> following = following(asked);
    if (following.size() == 1) {
      return following;
    } else if (audits.isEmpty() && early.size() == MAX_EARLY && hasOneProtocol()) {
      return candidates.subList(0, 1);
    }
    return following.isEmpty()
        ? audits.keySet().stream().limit(1).toList()
        : following.stream().filter(audits::containsKey).toList();
  }

  private List<Auditor> following(Recording asked) throws BadTextException {
    List<Auditor> following = new ArrayList<>();
    for (Auditor auditor : candidates) {
      if (auditor.follows(asked)) {
        following.add(auditor);
      }
    }
    return following;
  }

  /** Keeps what an audit that starts later must hear of. */
  private void remember(Pair pair) throws BadTextException {
    int concerned = following(pair.request()).size();
    if (concerned > 1 || (concerned == 0 && audits.isEmpty())) {
      if (early.size() == MAX_EARLY) {
        early.removeFirst();
      }
      early.addLast(pair);
    }
  }

  private boolean hasOneProtocol() {
    return candidates.stream().map(Auditor::protocol).distinct().count() == 1;
  }

  private Place place(Recording asked) throws BadTextException {
    int port = asked.port();
    return new Place(asked.line(), port, ports > 1 || port > 0 ? "port " + port : "");
  }

  private DeviceLog audit(Auditor auditor) throws BadTextException {
    DeviceLog audit = audits.get(auditor);
    if (audit == null) {
      audit = auditor.device(ledger, ports);
      audits.put(auditor, audit);
      for (Pair pair : early) {
        audit.exchange(place(pair.request()), pair.request(), pair.answer());
      }
    }
    return audit;
  }
}
