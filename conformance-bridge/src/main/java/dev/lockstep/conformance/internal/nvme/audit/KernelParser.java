package dev.lockstep.conformance.internal.nvme.audit;

import dev.lockstep.conformance.internal.subsystem.wire.AdminCommands;
import dev.lockstep.conformance.internal.text.BadTextException;
import dev.lockstep.conformance.tools.text.Printable;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the events nvme_setup_cmd and nvme_complete_rq, whatever a tracer puts before them. Fields
 * are found by name, so neither their order nor what separates them matters.
 */
public final class KernelParser {
  /** The most characters from an event's name to the end of its line. */
  static final int MAX_EVENT = 4096;

  private static final String SETUP = "nvme_setup_cmd";
  private static final String OLD_SETUP = "nvme_setup_admin_cmd";
  private static final String COMPLETE = "nvme_complete_rq";
  private static final int STATUS = 0x7FF;
  private static final int RAW_BYTES = 24;
  private static final int CREATE_CQ = 0x05;
  private static final int FABRICS = 0x7F;
  private static final int CC = 0x14;
  private static final int NSSR = 0x20;

  private static final AdminCommand UNRELATED = AdminCommand.of(0xFF);
  private static final Pattern CONTROLLER = Pattern.compile("\\s*nvme(\\d{1,6}):");
  private static final Pattern NAME = Pattern.compile("cmd=\\(\\s*(\\w+)");
  private static final Pattern BYTE = Pattern.compile("\\G[ ,\\t]*(\\p{XDigit}{2})(?!\\w)");
  private static final Map<String, Integer> OPCODES =
      Map.of(
          "nvme_admin_get_log_page", AdminCommands.GET_LOG_PAGE,
          "nvme_admin_set_features", AdminCommands.SET_FEATURES,
          "nvme_admin_get_features", AdminCommands.GET_FEATURES,
          "nvme_admin_activate_fw", AdminCommands.FIRMWARE_COMMIT,
          "nvme_admin_download_fw", AdminCommands.FIRMWARE_DOWNLOAD,
          "nvme_admin_security_send", AdminCommands.SECURITY_SEND,
          "nvme_admin_security_recv", AdminCommands.SECURITY_RECEIVE);

  private final long line;
  private final String text;

  private KernelParser(long line, String text) {
    this.line = line;
    this.text = text;
  }

  /**
   * Reads a line that is in lower case.
   *
   * @throws BadTextException if it is an event that may matter, and a part of it is missing
   */
  public static Optional<KernelEvent> parse(long line, String text) throws BadTextException {
    for (String event : List.of(SETUP, COMPLETE, OLD_SETUP)) {
      int at = text.indexOf(event + ":");
      if (at >= 0) {
        if (text.length() - at > MAX_EVENT) {
          throw BadTextException.overLimit(
              line, "an event is longer than the limit of " + MAX_EVENT + " characters");
        }
        return Optional.of(
            new KernelParser(line, text.substring(at + event.length() + 1)).read(event));
      }
    }
    return Optional.empty();
  }

  private KernelEvent read(String event) throws BadTextException {
    if (!event.equals(OLD_SETUP) && number("qid") != 0) {
      return new KernelEvent.OtherQueue(event.equals(SETUP));
    }
    if (text.contains(SETUP) || text.contains(COMPLETE)) {
      throw new BadTextException(line, "two events have run together");
    }
    Matcher named = CONTROLLER.matcher(text);
    int controller =
        named.lookingAt()
            ? Integer.parseInt(named.group(1))
            : has("ctrl_id") ? dword("ctrl_id") : -1;
    int id = dword(has("cid") ? "cid" : "cmdid");
    return event.equals(COMPLETE) ? complete(controller, id) : setup(controller, id);
  }

  private KernelEvent complete(int controller, int id) throws BadTextException {
    int status = dword("status");
    String result = has("result") ? "result" : "res";
    Completion completion = Completion.of(status & STATUS).withDw0((int) number(result));
    boolean hex = word("status").startsWith("0x") || word(result).startsWith("0x");
    // An error has its type, or DNR, or both. A bare 0 is whole where results are decimal.
    boolean whole =
        status == 0
            ? word("status").equals("0x0") || (!hex && completion.dw0() != 0)
            : status >= 0x4000 || status >> 8 == 1;
    boolean cancelled = has("flags") && (number("flags") & 1) != 0;
    return new KernelEvent.Complete(
        controller, id, completion, cancelled && status != 0, hex, whole);
  }

  private KernelEvent setup(int controller, int id) throws BadTextException {
    int opcode = opcode();
    if (!OPCODES.containsValue(opcode)) {
      KernelEvent.Setup setup = new KernelEvent.Setup(controller, id, UNRELATED, true);
      return startsController(opcode) ? new KernelEvent.Start(setup) : setup;
    }
    if (!has("opcode") && text.indexOf(')') < 0) {
      throw new BadTextException(line, "the event stops before its closing bracket");
    }
    AdminCommand command = AdminCommand.of(opcode).withNsid(has("nsid") ? dword("nsid") : 0);
    if (has("opcode") && has("cdw10") && !text.startsWith("array[", start("cdw10"))) {
      return new KernelEvent.Setup(controller, id, printedAsText(command), true);
    }
    if (!has("fid")) {
      return new KernelEvent.Setup(controller, id, withRawDwords(command), true);
    }
    int select = opcode == AdminCommands.GET_FEATURES ? dword("sel") & 7 : 0;
    command = command.withCdw(10, (dword("fid") & 0xFF) | select << 8).withCdw(11, dword("cdw11"));
    return new KernelEvent.Setup(controller, id, command, false);
  }

  /** On PCIe the driver creates its queues. On fabrics it sets the property CC, or NSSR. */
  private boolean startsController(int opcode) throws BadTextException {
    if (has("ofst") && number("ofst") != CC && number("ofst") != NSSR) {
      return false;
    }
    return opcode == CREATE_CQ
        || (opcode == FABRICS && has("fctype") && number("fctype") == 0)
        || text.contains("nvme_admin_create_cq")
        || text.contains("nvme_fabrics_type_property_set");
  }

  /** A tracer that cannot run the kernel's formatter prints the event's own fields instead. */
  private int opcode() throws BadTextException {
    if (has("opcode")) {
      return dword("opcode");
    }
    Matcher name = NAME.matcher(text);
    if (!name.find() || name.end() == text.length()) {
      throw new BadTextException(line, "the event has no whole cmd=(...)");
    }
    String word = name.group(1);
    return word.matches("0x\\p{XDigit}{1,2}")
        ? Integer.decode(word)
        : OPCODES.getOrDefault(word, -1);
  }

  /**
   * Until they meet a byte that is not printable, trace-cmd and perf print the dwords as a string,
   * which ends at the first 0. Neither feature 85h nor log page 15h can begin one.
   */
  private AdminCommand printedAsText(AdminCommand command) throws BadTextException {
    int opcode = command.opcode();
    if (opcode == AdminCommands.FIRMWARE_COMMIT || opcode == AdminCommands.FIRMWARE_DOWNLOAD) {
      throw new BadTextException(
          line,
          "the tracer printed cdw10 as a string, which loses its fields; use the kernel's own text,"
              + " from the file trace or trace_pipe");
    }
    return opcode == AdminCommands.SECURITY_SEND && word("cdw10").isEmpty()
        ? command.withCdw(10, AdminCommands.RPMB_TARGET_0)
        : UNRELATED;
  }

  private AdminCommand withRawDwords(AdminCommand command) throws BadTextException {
    int at = start("cdw10");
    Matcher bytes = BYTE.matcher(at < 0 ? "" : text.substring(at).replace("array[", ""));
    ByteBuffer raw = ByteBuffer.allocate(RAW_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    while (raw.hasRemaining() && bytes.find()) {
      raw.put((byte) HexFormat.fromHexDigits(bytes.group(1)));
    }
    if (raw.hasRemaining()) {
      throw new BadTextException(
          line, "cdw10 must have " + RAW_BYTES + " bytes in hex, not " + raw.position());
    }
    AdminCommand filled = command;
    for (int index = 0; index < RAW_BYTES / Integer.BYTES; index++) {
      filled = filled.withCdw(10 + index, raw.getInt(index * Integer.BYTES));
    }
    return filled;
  }

  private int dword(String name) throws BadTextException {
    long value = number(name);
    if (value >>> Integer.SIZE != 0) {
      throw new BadTextException(line, name + " does not fit in 32 bits");
    }
    return (int) value;
  }

  private long number(String name) throws BadTextException {
    if (!has(name)) {
      throw new BadTextException(line, "the event has no " + name + "=");
    }
    String word = word(name);
    try {
      return word.startsWith("0x")
          ? Long.parseUnsignedLong(word.substring(2), 16)
          : Long.parseUnsignedLong(word);
    } catch (NumberFormatException e) {
      throw new BadTextException(
          line, name + " must be a number, not '" + Printable.excerpt(word, 24) + "'");
    }
  }

  private boolean has(String name) {
    return start(name) >= 0;
  }

  private String word(String name) {
    int from = start(name);
    int to = from;
    while (to < text.length() && Character.isLetterOrDigit(text.charAt(to))) {
      to++;
    }
    return text.substring(from, to);
  }

  /** Returns where a field's value starts, or -1. */
  private int start(String name) {
    for (int at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
      int end = at + name.length();
      if (text.startsWith("=", end) && (at == 0 || !Character.isLetter(text.charAt(at - 1)))) {
        return end + 1;
      }
    }
    return -1;
  }
}
