package dev.lockstep.conformance.internal.audit;

import static java.util.stream.Collectors.joining;

import dev.lockstep.conformance.internal.protocol.Recording;
import dev.lockstep.conformance.internal.text.BadTextException;
import dev.lockstep.conformance.internal.text.Lines;
import dev.lockstep.conformance.tools.results.AuditReport;
import dev.lockstep.conformance.tools.results.Rule;
import dev.lockstep.conformance.tools.text.Printable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a log once, line by line. Its first event or request decides which kind it is. */
public final class LogReader {
  /** The most characters in a line, which is room for 8 MiB of data. */
  public static final int MAX_LINE = (16 << 20) + 4096;

  private static final String MARK = "lockstep:";
  private static final Pattern VERSION = Pattern.compile("lockstep:\\h*version\\h*(\\d+)");

  /** What grep and the like leave in a file when they colour their output. */
  private static final Pattern COLOUR = Pattern.compile("\\e\\[[0-9;]{0,32}[mK]");

  private final Ledger ledger;
  private final List<Auditor> auditors;
  private final List<TraceLog> traces = new ArrayList<>();
  private final ProtocolLog protocol;
  private final TreeMap<Long, List<String>> marks;

  /** What is wrong with the latest line. It is forgiven if the line turns out to be the last. */
  private @Nullable BadTextException damage;

  /**
   * Prepares to read one log.
   *
   * @param marks those that count as if they stood just before a line, by its number
   * @param hidden whether a trace may leave out events that are not marked
   */
  public LogReader(
      Ledger ledger, List<Auditor> auditors, Map<Long, List<String>> marks, boolean hidden) {
    this.ledger = ledger;
    this.auditors = auditors;
    this.protocol = new ProtocolLog(ledger, auditors);
    this.marks = new TreeMap<>(marks);
    auditors.forEach(auditor -> auditor.trace(ledger, hidden).ifPresent(traces::add));
  }

  /** Returns whether some family has a text for a mark. */
  public static boolean isMark(List<Auditor> auditors, String text) {
    return auditors.stream().anyMatch(auditor -> auditor.isMark(text));
  }

  public static String markForms(List<Auditor> auditors) {
    return auditors.stream()
        .flatMap(auditor -> auditor.markForms().stream())
        .collect(joining("; "));
  }

  /**
   * Judges a log by some rules.
   *
   * @throws BadTextException if it is not text, exceeds a limit, or has a damaged line that matters
   */
  public AuditReport read(InputStream log, List<Rule> rules) throws IOException {
    Lines lines = Lines.of(log, MAX_LINE);
    long last = 0;
    boolean cutOff = false;
    for (Optional<Lines.Line> next = lines.next(); next.isPresent(); next = lines.next()) {
      if (damage != null) {
        throw damage;
      }
      last = next.get().number();
      applyMarks(last);
      cutOff = !take(next.get());
    }
    if (damage != null && begunTrace().isEmpty() && !protocol.hasBegun()) {
      throw damage;
    }
    if (cutOff) {
      ledger.note(last, "the last line is cut off or damaged, and is skipped");
    }
    applyMarks(last + 1);
    if (!marks.isEmpty()) {
      throw new BadTextException(
          "a mark is for line " + marks.firstKey() + ", but the log ends at line " + last);
    }
    for (TraceLog trace : traces) {
      trace.finish(cutOff);
    }
    protocol.finish(cutOff);
    String format =
        begunTrace().map(TraceLog::format).orElse(protocol.hasBegun() ? "device protocol" : "");
    String lack =
        format.isEmpty()
            ? "neither "
                + traces.stream().map(trace -> trace.events() + " nor ").collect(joining())
                + "requests of the device protocol"
            : "no answer that tests write protection";
    return ledger.report(format, last, rules, "The log has " + lack);
  }

  private Optional<TraceLog> begunTrace() {
    return traces.stream().filter(TraceLog::hasBegun).findFirst();
  }

  /** Takes in a line, and returns whether it is whole. */
  private boolean take(Lines.Line line) throws BadTextException {
    String plain =
        line.text().indexOf('\u001B') < 0
            ? line.text()
            : COLOUR.matcher(line.text()).replaceAll("");
    String text = plain.replace('\u00A0', ' ').strip().toLowerCase(Locale.ROOT);
    if (begunTrace().isEmpty()) {
      boolean prefixed = text.startsWith(">") || text.startsWith("<");
      String json = prefixed ? text.substring(1).strip() : text;
      if (json.startsWith("{") || (prefixed && protocol.hasBegun())) {
        return message(
            line.number(), json, prefixed ? Optional.of(text.startsWith(">")) : Optional.empty());
      }
    }
    for (TraceLog trace : traces) {
      Optional<String> written = text.startsWith("#") ? Optional.empty() : trace.comment(text);
      if (written.isPresent()) {
        return comment(line, written.get());
      } else if (!protocol.hasBegun() && trace.reportsLoss(line.number(), text)) {
        return true;
      }
    }
    if (text.startsWith("#")) {
      return comment(line, text.replaceFirst("^#+", ""));
    }
    if (text.startsWith(MARK) && isMark(auditors, text.substring(MARK.length()))) {
      return comment(line, text);
    }
    if (protocol.hasBegun()) {
      ledger.note(line.number(), "a line is not of the protocol, and is skipped");
      return true;
    }
    return event(line, text);
  }

  /**
   * A comment that is addressed to Lockstep must be a mark or the version. Any other may be a mark.
   */
  private boolean comment(Lines.Line line, String comment) throws BadTextException {
    String text = comment.strip();
    boolean addressed = text.startsWith(MARK);
    String mark = addressed ? text.substring(MARK.length()) : text;
    Matcher version = VERSION.matcher(text);
    if (isMark(auditors, mark)) {
      mark(line.number(), mark);
    } else if (addressed && !(version.matches() && version.group(1).equals("1"))) {
      BadTextException fault =
          new BadTextException(
              line.number(),
              version.matches()
                  ? "only version 1 of marks and recordings can be read"
                  : "'"
                      + Printable.excerpt(text, 60)
                      + "' is no mark; the forms are "
                      + markForms(auditors));
      if (line.ended()) {
        throw fault;
      }
      return defer(fault);
    }
    return true;
  }

  private boolean message(long line, String json, Optional<Boolean> asks) throws BadTextException {
    Recording message;
    try {
      message = Recording.parse(line, json);
    } catch (BadTextException e) {
      return defer(e);
    }
    protocol.message(message, asks.orElse(!message.op().isEmpty()));
    return true;
  }

  private boolean event(Lines.Line line, String text) throws BadTextException {
    boolean whole = true;
    try {
      for (TraceLog trace : traces) {
        whole &= trace.take(line, text);
      }
    } catch (BadTextException e) {
      return defer(e);
    }
    return whole;
  }

  private boolean defer(BadTextException fault) throws BadTextException {
    if (fault.isOverLimit()) {
      throw fault;
    }
    damage = fault;
    return false;
  }

  private void applyMarks(long line) throws BadTextException {
    while (!marks.isEmpty() && marks.firstKey() <= line) {
      Map.Entry<Long, List<String>> entry = marks.pollFirstEntry();
      for (String marker : entry.getValue()) {
        mark(entry.getKey(), marker);
      }
    }
  }

  private void mark(long line, String marker) throws BadTextException {
    if (protocol.hasBegun()) {
      protocol.mark(line, marker);
    } else {
      for (TraceLog trace : traces) {
        trace.mark(line, marker);
      }
    }
  }
}
