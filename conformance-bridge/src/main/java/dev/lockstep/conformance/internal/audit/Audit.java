package dev.lockstep.conformance.internal.audit;

import dev.lockstep.check.Checker;
import dev.lockstep.conformance.internal.protocol.Recording;
import dev.lockstep.conformance.internal.text.BadTextException;
import dev.lockstep.conformance.internal.text.Lines;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a log once, line by line. Its first event or request decides which kind it is. */
public final class Audit {
  /** The most characters in a line, which is room for 8 MiB of data. */
  public static final int MAX_LINE = (16 << 20) + 4096;

  private static final String TRACE_MARKER = "tracing_mark_write:";

  /** What grep and the like leave in a file when they colour their output. */
  private static final Pattern COLOUR = Pattern.compile("\\e\\[[0-9;]{0,32}[mK]");

  private final Ledger ledger = new Ledger();
  private final Losses losses = new Losses();
  private final KernelTrace kernel;
  private final ProtocolLog protocol;
  private final TreeMap<Long, List<Marker>> marks;
  private boolean isKernel;

  /** Whether this log prints statuses in hex, so that a last 0 may be the start of 0x411e. */
  private boolean hex;

  /** What is wrong with the latest line. It is forgiven if the line turns out to be the last. */
  private @Nullable BadTextException damage;

  private Audit(Observers observers, AuditOptions options) {
    kernel = new KernelTrace(ledger, observers, !options.nothingHidden());
    protocol = new ProtocolLog(ledger, observers);
    marks = new TreeMap<>(options.marks());
  }

  /**
   * Judges a log.
   *
   * @throws BadTextException if it is not text, exceeds a limit, or has a damaged line that matters
   */
  public static AuditReport of(InputStream log, Checker checker, AuditOptions options)
      throws IOException {
    return of(log, new Observers(checker, options.profile()), options);
  }

  static AuditReport of(InputStream log, Observers observers, AuditOptions options)
      throws IOException {
    return new Audit(observers, options).read(Lines.of(log, MAX_LINE));
  }

  private AuditReport read(Lines lines) throws IOException {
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
    if (damage != null && !isKernel && !protocol.hasBegun()) {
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
    kernel.finish(cutOff);
    protocol.finish(cutOff);
    String format = isKernel ? "Linux NVMe trace" : protocol.hasBegun() ? "device protocol" : "";
    return ledger.report(format, last);
  }

  /** Takes in a line, and returns whether it is whole. */
  private boolean take(Lines.Line line) throws BadTextException {
    String plain =
        line.text().indexOf('\u001B') < 0
            ? line.text()
            : COLOUR.matcher(line.text()).replaceAll("");
    String text = plain.replace('\u00A0', ' ').strip().toLowerCase(Locale.ROOT);
    if (!isKernel) {
      boolean prefixed = text.startsWith(">") || text.startsWith("<");
      String json = prefixed ? text.substring(1).strip() : text;
      if (json.startsWith("{") || (prefixed && protocol.hasBegun())) {
        return message(
            line.number(), json, prefixed ? Optional.of(text.startsWith(">")) : Optional.empty());
      }
    }
    int written = text.indexOf(TRACE_MARKER);
    if (written >= 0 && !text.startsWith("#")) {
      return comment(line, text.substring(written + TRACE_MARKER.length()));
    }
    OptionalLong soundUntil =
        protocol.hasBegun() ? OptionalLong.empty() : losses.take(line.number(), text);
    if (soundUntil.isPresent()) {
      kernel.gap(line.number(), soundUntil.getAsLong());
      return true;
    }
    if (text.startsWith("#")) {
      return comment(line, text.replaceFirst("^#+", ""));
    }
    if (text.startsWith(Marker.PREFIX)
        && Marker.parse(text.substring(Marker.PREFIX.length())).isPresent()) {
      return comment(line, text);
    }
    if (protocol.hasBegun()) {
      ledger.note(line.number(), "a line is not of the protocol, and is skipped");
      return true;
    }
    return event(line, text);
  }

  private boolean comment(Lines.Line line, String text) throws BadTextException {
    Optional<Marker> marker;
    try {
      marker = Marker.inComment(line.number(), text);
    } catch (BadTextException e) {
      if (line.ended()) {
        throw e;
      }
      return defer(e);
    }
    if (marker.isPresent()) {
      mark(line.number(), marker.get());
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
    Optional<KernelEvent> event;
    try {
      event = KernelParser.parse(line.number(), text);
    } catch (BadTextException e) {
      return defer(e);
    }
    if (event.isEmpty()) {
      return line.ended() || !isKernel;
    }
    isKernel = true;
    if (event.get() instanceof KernelEvent.Complete end) {
      hex |= end.hex();
      boolean whole = end.whole() || (!hex && end.completion().succeeded());
      if (!whole && !line.ended() && line.text().equals(line.text().stripTrailing())) {
        return false;
      }
    }
    kernel.event(line.number(), event.get());
    return true;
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
      Map.Entry<Long, List<Marker>> entry = marks.pollFirstEntry();
      for (Marker marker : entry.getValue()) {
        mark(entry.getKey(), marker);
      }
    }
  }

  private void mark(long line, Marker marker) throws BadTextException {
    if (protocol.hasBegun()) {
      protocol.mark(line, marker);
    } else {
      kernel.mark(line, marker);
    }
  }
}
