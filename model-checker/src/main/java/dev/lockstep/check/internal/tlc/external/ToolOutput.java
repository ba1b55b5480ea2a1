package dev.lockstep.check.internal.tlc.external;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tlc2.output.EC;

/**
 * What TLC prints under {@code -tool}: messages with a code and a severity, whose numbers are the
 * same in every release.
 */
final class ToolOutput implements Consumer<String> {
  record Message(int code, int severity, String text) {
    boolean isError() {
      return severity == 1 || severity == 2;
    }

    boolean isWarning() {
      return severity == 3;
    }
  }

  private static final Pattern START = Pattern.compile("@!@!@STARTMSG (\\d+):(\\d+) @!@!@");
  private static final String END = "@!@!@ENDMSG";
  private static final Pattern COUNTS =
      Pattern.compile(
          "([\\d,.]+) states generated.*? (-?[\\d,.]+) distinct states found.*? (-?[\\d,.]+) states left|states generated: (\\d+)");
  private static final Set<Integer> WITH_COUNTS =
      Set.of(EC.TLC_STATS, EC.TLC_PROGRESS_STATS, EC.TLC_PROGRESS_SIMU, EC.TLC_STATS_SIMU);

  private final List<Message> messages = new ArrayList<>();
  private final StringJoiner loose = new StringJoiner("\n");
  private final StringBuilder text = new StringBuilder();
  private @Nullable MatchResult open;
  private int depth;
  private long generated;
  private long distinct;
  private long queued;

  @Override
  public void accept(String line) {
    Matcher start = START.matcher(line);
    if (start.find()) {
      text.append(open == null ? "" : line.substring(0, start.start()));
      // One message may be quoted within another.
      open = depth++ == 0 ? start.toMatchResult() : open;
    } else if (line.startsWith(END)) {
      depth = Math.max(0, depth - 1);
      if (depth == 0) {
        close();
      }
    } else if (open != null) {
      text.append(line).append('\n');
    } else {
      loose.add(line);
    }
  }

  List<Message> messages() {
    return messages;
  }

  boolean has(int code) {
    return messages.stream().anyMatch(message -> message.code() == code);
  }

  /** Returns the lines outside any message, which are the parser's and the JVM's. */
  String loose() {
    return loose.toString();
  }

  long generated() {
    return generated;
  }

  long distinct() {
    return distinct;
  }

  long queued() {
    return queued;
  }

  private void close() {
    if (open != null) {
      Message message =
          new Message(
              Integer.parseInt(open.group(1)),
              Integer.parseInt(open.group(2)),
              text.toString().strip());
      messages.add(message);
      Matcher counts = COUNTS.matcher(message.text());
      if (WITH_COUNTS.contains(message.code()) && counts.find()) {
        generated = number(counts.group(1) == null ? counts.group(4) : counts.group(1));
        distinct = number(counts.group(2));
        queued = number(counts.group(3));
      }
    }
    open = null;
    text.setLength(0);
  }

  /** A simulation gives -1 for what it does not count. */
  private static long number(@Nullable String digits) {
    return digits == null ? 0 : Math.max(0, Long.parseLong(digits.replaceAll("[,.]", "")));
  }
}
