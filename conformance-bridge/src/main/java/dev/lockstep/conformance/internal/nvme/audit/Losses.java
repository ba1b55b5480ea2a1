package dev.lockstep.conformance.internal.nvme.audit;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds a tracer's notices that it has lost events. Each CPU has a buffer of its own, and the
 * notice stands before that CPU's next event, so the loss may lie anywhere after its previous one.
 */
public final class Losses {
  private static final Pattern NOTICE =
      Pattern.compile(
          "\\[lost (?:\\d+ )?events\\]|events dropped\\]|perf_record_lost|## cpu \\d+ buffer started");
  private static final Pattern CPU = Pattern.compile("\\[(\\d{3,4})\\]");
  private static final Pattern NAMED_CPU = Pattern.compile("^[# ]*+cpu[: ](\\d{1,4})\\b");

  private final Map<Integer, Long> latest = new HashMap<>();

  /**
   * Takes in a line that is in lower case.
   *
   * @return if it is a notice, the last line before which nothing was lost
   */
  public OptionalLong take(long line, String text) {
    Matcher prefix = CPU.matcher(text);
    int cpu = prefix.find() ? Integer.parseInt(prefix.group(1)) : -1;
    boolean suspect =
        text.contains("lost") || text.contains("dropped") || text.contains("buffer started");
    if (!suspect || !NOTICE.matcher(text).find()) {
      if (cpu >= 0) {
        latest.put(cpu, line);
      }
      return OptionalLong.empty();
    }
    Matcher named = NAMED_CPU.matcher(text);
    return OptionalLong.of(
        latest.getOrDefault(named.find() ? Integer.parseInt(named.group(1)) : cpu, 0L));
  }
}
