package dev.lockstep.conformance.internal.nvme.audit;

import dev.lockstep.conformance.internal.audit.TraceLog;
import dev.lockstep.conformance.internal.text.BadTextException;
import dev.lockstep.conformance.internal.text.Lines;
import java.util.Optional;
import java.util.OptionalLong;

/** Hands the lines of a Linux trace to its audit. */
final class KernelLog implements TraceLog {
  private static final String TRACE_MARKER = "tracing_mark_write:";

  private final KernelTrace trace;
  private final Losses losses = new Losses();
  private boolean begun;

  /** Whether this log prints statuses in hex, so that a last 0 may be the start of 0x411e. */
  private boolean hex;

  KernelLog(KernelTrace trace) {
    this.trace = trace;
  }

  @Override
  public String format() {
    return "Linux NVMe trace";
  }

  @Override
  public String events() {
    return "NVMe trace events of Linux";
  }

  @Override
  public boolean hasBegun() {
    return begun;
  }

  @Override
  public boolean reportsLoss(long line, String text) {
    OptionalLong soundUntil = losses.take(line, text);
    soundUntil.ifPresent(until -> trace.gap(line, until));
    return soundUntil.isPresent();
  }

  @Override
  public Optional<String> comment(String text) {
    int written = text.indexOf(TRACE_MARKER);
    return written < 0
        ? Optional.empty()
        : Optional.of(text.substring(written + TRACE_MARKER.length()));
  }

  @Override
  public boolean take(Lines.Line line, String text) throws BadTextException {
    Optional<KernelEvent> event = KernelParser.parse(line.number(), text);
    if (event.isEmpty()) {
      return line.ended() || !begun;
    }
    begun = true;
    if (event.get() instanceof KernelEvent.Complete end) {
      hex |= end.hex();
      boolean whole = end.whole() || (!hex && end.completion().succeeded());
      if (!whole && !line.ended() && line.text().equals(line.text().stripTrailing())) {
        return false;
      }
    }
    trace.event(line.number(), event.get());
    return true;
  }

  @Override
  public void mark(long line, String text) throws BadTextException {
    Optional<Marker> marker = Marker.parse(text);
    if (marker.isPresent()) {
      trace.mark(line, marker.get());
    }
  }

  @Override
  public void finish(boolean cutOff) {
    trace.finish(cutOff);
  }
}
