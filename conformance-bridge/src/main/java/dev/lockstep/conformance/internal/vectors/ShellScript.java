package dev.lockstep.conformance.internal.vectors;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.conformance.tools.text.Printable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Writes the calls of a trace as a POSIX shell script, which needs only the usual tools of the
 * device.
 */
public final class ShellScript {
  /** The file in which a command finds its data. */
  public static final String DATA = "\"$data\"";

  private static final Pattern NODE = Pattern.compile("\\$(PORT|NAMESPACE)(\\d+)");
  private static final String BY_HAND = "by_hand ";

  private final Function<Call, Optional<String>> tools;
  private final List<String> lines = new ArrayList<>();
  private ByteBuffer inFile = ByteBuffer.allocate(0);

  /** Takes the command line for a call, if a tool can make that call. */
  public ShellScript(Function<Call, Optional<String>> tools) {
    this.tools = tools;
  }

  /** Returns the word that stands for the node of a controller or an initiator. */
  public static String port(Call call) {
    return "\"$PORT" + call.number("port") + '"';
  }

  /** Returns the same for the node of a namespace. */
  public static String namespace(int nsid) {
    return "\"$NAMESPACE" + Integer.toUnsignedString(nsid) + '"';
  }

  /** Adds a line that the script prints. */
  public void say(String text) {
    lines.add("echo " + quoted(text));
  }

  /** Starts a paragraph. */
  public void heading(String text) {
    lines.add("");
    say(text);
  }

  public void add(Call call) {
    String event = call.fields().path("name").asText();
    Optional<String> line = tools.apply(call);
    if (event.equals("factory-reset")) {
      say("The device must be as new.");
    } else if (line.isEmpty()) {
      ObjectNode rest = call.fields().deepCopy().without(List.of("op", "name"));
      lines.add(
          BY_HAND
              + quoted(
                  (event.isEmpty() ? call.fields().path("op").asText() : event)
                      + (rest.isEmpty() ? "" : " " + rest)));
    } else {
      if (call.data().limit() > 0 && !call.data().equals(inFile)) {
        inFile = call.data();
        lines.add(filling(Bytes.of(inFile)));
      }
      lines.add(line.get());
    }
  }

  /** Returns the whole script, under a line that says what it shows. */
  public String text(String purpose) {
    List<String> all =
        new ArrayList<>(
            List.of(
                "#!/bin/sh",
                "# " + Printable.excerpt(purpose, 400),
                "# It has no safeguards: it may overwrite data or lock the device for good, and puts nothing back."));
    lines.stream()
        .flatMap(line -> NODE.matcher(line).results())
        .map(
            node ->
                ": \"${%s%s:?set it to the device node of %s %s}\""
                    .formatted(
                        node.group(1),
                        node.group(2),
                        node.group(1).toLowerCase(Locale.ROOT),
                        node.group(2)))
        .distinct()
        .sorted()
        .forEach(all::add);
    if (inFile.limit() > 0) {
      all.addAll(List.of("data=$(mktemp) || exit", "trap 'rm -f \"$data\"' EXIT"));
    }
    if (lines.stream().anyMatch(line -> line.startsWith(BY_HAND))) {
      all.add(
          "by_hand() { echo \"No tool does this: $1. Do it, and press Enter.\"; read -r _ || exit; }");
    }
    all.addAll(lines);
    return String.join("\n", all) + "\n";
  }

  private static String filling(byte[] data) {
    if (IntStream.range(0, data.length).allMatch(i -> data[i] == data[0])) {
      return "head -c "
          + data.length
          + " /dev/zero"
          + (data[0] == 0 ? "" : " | tr '\\000' '\\%03o'".formatted(data[0] & 0xFF))
          + " >"
          + DATA;
    }
    return "base64 -d >"
        + DATA
        + " <<'END-OF-DATA'\n"
        + Base64.getMimeEncoder(76, new byte[] {'\n'}).encodeToString(data)
        + "\nEND-OF-DATA";
  }

  private static String quoted(String text) {
    return "'"
        + Printable.excerpt(text.replaceAll("\t+", "  ").strip(), 400)
            .replace("\\", "/")
            .replace("'", "'\\''")
        + "'";
  }
}
