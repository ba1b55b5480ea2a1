package dev.lockstep.conformance.internal.audit;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.Map;

/** The ways in which kernels and tracers print an admin command. */
enum Dialect {
  /** Results in decimal, and Set Features as bytes. */
  OLD,
  NEW,
  /** The id has a generation in its top bits, which the completion lacks. */
  TAGGED,
  /** The event's own fields, as trace-cmd prints them when it cannot run the formatter. */
  TRACE_CMD,
  PERF;

  private static final Map<Integer, String> NAMES =
      Map.of(
          0x02,
          "get_log_page",
          0x06,
          "identify",
          0x09,
          "set_features",
          0x0A,
          "get_features",
          0x10,
          "activate_fw",
          0x11,
          "download_fw",
          0x81,
          "security_send",
          0x82,
          "security_recv");

  String setup(int controller, int tag, AdminCommand command) {
    int id = this == OLD ? tag : 0x5000 | tag;
    String nsid = Integer.toUnsignedString(command.nsid());
    if (isRaw()) {
      return prefix("nvme_setup_cmd")
          + "[FAILED TO PARSE] disk= ctrl_id=%d qid=0 opcode=%d flags=0 fctype=0 cid=%d nsid=%s metadata=0 cdw10=ARRAY[%s]\n"
              .formatted(controller, command.opcode(), id, nsid, dwords(command, ", "));
    }
    return prefix("nvme_setup_cmd")
        + "nvme%d: qid=0, cmdid=%d, nsid=%s, flags=0x0, meta=0x0, cmd=(nvme_admin_%s %s)\n"
            .formatted(controller, id, nsid, NAMES.get(command.opcode()), fields(command));
  }

  String complete(int controller, int tag, Completion answer) {
    int id = this == OLD || this == TAGGED ? tag : 0x5000 | tag;
    int status = answer.succeeded() ? 0 : 0x4000 | answer.status();
    long result = Integer.toUnsignedLong(answer.dw0());
    String form =
        isRaw()
            ? "[FAILED TO PARSE] disk= ctrl_id=%d qid=0 cid=%d result=%d retries=0 flags=2 status=%d\n"
            : this == OLD
                ? "nvme%d: qid=0, cmdid=%d, res=%d, retries=0, flags=0x2, status=%d\n"
                : "nvme%d: qid=0, cmdid=%d, res=%#x, retries=0, flags=0x2, status=%#x\n";
    return prefix("nvme_complete_rq") + form.formatted(controller, id, result, status);
  }

  String mark(String what) {
    return (this == OLD ? "# " : prefix("tracing_mark_write")) + "lockstep: " + what + "\n";
  }

  private boolean isRaw() {
    return this == TRACE_CMD || this == PERF;
  }

  private String prefix(String event) {
    return switch (this) {
      case TRACE_CMD -> "           <...>-812   [001]  5120.100200: " + event + ":       ";
      case PERF -> "            nvme   812 [001]  5120.100200: nvme:" + event + ": ";
      default -> "          <idle>-0       [001] d.h1.  5120.100200: " + event + ": ";
    };
  }

  private String fields(AdminCommand command) {
    int cdw10 = command.cdw(10);
    if (command.opcode() == 0x06) {
      return "cns=" + (cdw10 & 0xFF) + ", ctrlid=0";
    }
    if (command.opcode() == 0x0A) {
      String form = "fid=%#x, sel=%#x, cdw11=%#x";
      return (this == OLD ? form.replace(",", "") : form)
          .formatted(cdw10 & 0xFF, cdw10 >> 8 & 7, command.cdw(11));
    }
    return command.opcode() == 0x09 && this != OLD
        ? "fid=%#x, sv=%#x, cdw11=%#x".formatted(cdw10 & 0xFF, cdw10 >> 24 & 8, command.cdw(11))
        : "cdw10=" + dwords(command, " ");
  }

  private static String dwords(AdminCommand command, String separator) {
    ByteBuffer bytes = ByteBuffer.allocate(24).order(ByteOrder.LITTLE_ENDIAN);
    for (int number = 10; number <= 15; number++) {
      bytes.putInt(command.cdw(number));
    }
    return HexFormat.ofDelimiter(separator).formatHex(bytes.array());
  }
}
