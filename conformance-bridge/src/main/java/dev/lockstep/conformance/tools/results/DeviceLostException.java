package dev.lockstep.conformance.tools.results;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Optional;

/** An outside device gave no usable answer, and takes no request until it is regained. */
public final class DeviceLostException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String summary;
  private boolean brokeDown;

  /**
   * Reports a loss in several lines, of which the first says what happened.
   *
   * @param log the end of the device's standard error
   */
  public DeviceLostException(String what, Duration limit, String request, String log) {
    super(
        printable(what).replace('\n', ' ')
            + "\n  Time limit: "
            + BigDecimal.valueOf(limit.toMillis(), 3).stripTrailingZeros().toPlainString()
            + " s a command\n  Last request: "
            + request
            + "\n  End of its standard error:"
            + (log.isBlank() ? " (empty)" : "\n" + printable(log).indent(4).stripTrailing()));
    summary =
        printable(what)
            + printable(log)
                .strip()
                .lines()
                .reduce((first, last) -> last)
                .map(last -> " (its last words: " + last + ")")
                .orElse("");
  }

  /** Takes note that the program died or hung, and did not just break the protocol. */
  public DeviceLostException asBreakdown() {
    brokeDown = true;
    return this;
  }

  /** Returns a line on how the program died or hung, if it did. */
  public Optional<String> breakdown() {
    return brokeDown ? Optional.of(summary) : Optional.empty();
  }

  /** Keeps a device's words from steering the terminal. */
  private static String printable(String text) {
    return text.replace("\r\n", "\n").replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?");
  }
}
