package dev.lockstep.conformance.internal.subsystem.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads completions from what one installation of {@code nvme admin-passthru} prints.
 *
 * <p>Raw data does not go with DW0 in every version: up to 1.13 it suppresses the result line, and
 * the later releases of 3.0 print that line on the same stream, and only with {@code --verbose}. A
 * hex dump works in all of them. It is slower, so it is used only until the tool has shown that it
 * keeps the two apart.
 */
public final class NvmeCli {
  private static final Pattern RESULT =
      Pattern.compile("(?m)^\\w+ Command .* is Success and result: 0x(\\p{XDigit}{1,16})$");
  private static final Pattern OLD_RESULT =
      Pattern.compile("(?m)^NVMe command result:(\\p{XDigit}{8})$");
  private static final Pattern REFUSAL =
      Pattern.compile(
          "(?m)^NVMe [Ss]tatus:.*\\((?:0x)?(\\p{XDigit}{1,4})\\)(?: Command Result:\\p{XDigit}+)?$");

  /**
   * In 3.0 a star stands for repeats of the row above, up to the next offset, which may be bare.
   */
  private static final Pattern ROW =
      Pattern.compile("(?m)^(\\*\\n)?(\\p{XDigit}{4,7}):(?: ((?:\\p{XDigit}{2} ){1,16}) *\"|$)");

  /** The host's driver makes up these statuses for a command that it lost or cancelled. */
  private static final Set<Integer> HOST_STATUSES = Set.of(0x370, 0x371);

  private final boolean hasVerbose;
  private boolean raw;

  /** Begins with what {@code nvme admin-passthru --help} prints. */
  public NvmeCli(String help) {
    hasVerbose = help.contains("--verbose");
  }

  /** Returns the options that give a command's dwords. */
  public static List<String> dwords(AdminCommand command) {
    List<String> options = new ArrayList<>();
    options.add("--opcode=0x%02x".formatted(command.opcode()));
    options.add("--namespace-id=0x%x".formatted(command.nsid()));
    for (int number = 10; number <= 15; number++) {
      if (command.cdw(number) != 0) {
        options.add("--cdw" + number + "=0x" + Integer.toHexString(command.cdw(number)));
      }
    }
    return options;
  }

  /** Returns those that send its data from a file, if it has any. */
  public static List<String> sending(AdminCommand command, String file) {
    return command.data().length == 0
        ? List.of()
        : List.of("--write", "--data-len=" + command.data().length, "--input-file=" + file);
  }

  /** Returns the options that have the next run print a completion with so many bytes of data. */
  public List<String> options(int length) {
    List<String> options = new ArrayList<>();
    if (length > 0) {
      options.addAll(List.of("--read", "--data-len=" + length));
    }
    if (raw && length > 0) {
      options.add("--raw-binary");
    } else if (!raw && hasVerbose) {
      options.add("--verbose");
    }
    return options;
  }

  /** Returns the completion that a run with those options shows, if it shows all of one. */
  public Optional<Completion> completion(int exitStatus, String log, byte[] output, int length) {
    Matcher refusal = REFUSAL.matcher(log);
    if (refusal.find()) {
      int status = Integer.parseInt(refusal.group(1), 16) & 0x7FF; // without More and Do Not Retry
      return status == 0 || HOST_STATUSES.contains(status)
          ? Optional.empty()
          : Optional.of(Completion.of(status));
    }
    if (exitStatus != 0) {
      return Optional.empty();
    }
    String text = raw ? "" : new String(output, ISO_8859_1);
    byte[] data = length == 0 ? new byte[0] : raw ? output : dumped(text, length);
    Optional<Integer> apart = dw0(RESULT, log);
    raw |= apart.isPresent();
    return apart
        .or(() -> dw0(OLD_RESULT, log))
        .or(() -> dw0(RESULT, text))
        .filter(dw0 -> data.length == length)
        .map(dw0 -> Completion.of(0).withDw0(dw0).withData(data));
  }

  /** A result of 64 bits has DW1 in its upper half. */
  private static Optional<Integer> dw0(Pattern line, String text) {
    Matcher result = line.matcher(text);
    return result.find()
        ? Optional.of((int) Long.parseUnsignedLong(result.group(1), 16))
        : Optional.empty();
  }

  /** Returns the bytes of a hex dump, as far as its rows follow each other without a gap. */
  private static byte[] dumped(String text, int length) {
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    byte[] above = {};
    for (Matcher row = ROW.matcher(text); row.find(); ) {
      int offset = Integer.parseInt(row.group(2), 16);
      while (row.group(1) != null && above.length > 0 && data.size() < Math.min(offset, length)) {
        data.writeBytes(above);
      }
      if (offset != data.size() || row.group(3) == null) {
        break;
      }
      above = HexFormat.ofDelimiter(" ").parseHex(row.group(3).strip());
      data.writeBytes(above);
    }
    return data.toByteArray();
  }
}
