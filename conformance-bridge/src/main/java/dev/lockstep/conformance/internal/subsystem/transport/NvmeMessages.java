package dev.lockstep.conformance.internal.subsystem.transport;

import dev.lockstep.conformance.internal.protocol.Incoming;
import dev.lockstep.conformance.internal.protocol.Outgoing;
import dev.lockstep.conformance.internal.protocol.Recording;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeExchange;
import dev.lockstep.conformance.internal.text.BadTextException;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeEvent;
import java.util.EnumSet;

/** Commands and completions as lines, in both directions. */
public final class NvmeMessages {
  public static final String FINISH = "finish";
  public static final String INTERNAL_ERROR = "internal-error";

  /** The bits above these, such as Do Not Retry, only advise the host. */
  private static final int SCT_AND_SC = 0x7FF;

  private NvmeMessages() {}

  static Outgoing request(String op, int port, AdminCommand command) {
    Outgoing request =
        Outgoing.request(op, port)
            .number("opcode", command.opcode())
            .unlessZero("nsid", command.nsid());
    for (int number = 10; number <= 15; number++) {
      request.unlessZero("cdw" + number, command.cdw(number));
    }
    return request.bytes("data", command.data()).unlessZero("length", command.length());
  }

  public static AdminCommand command(Incoming request) {
    AdminCommand command =
        AdminCommand.of(request.number("opcode", 0xFF)).withNsid(request.dword("nsid"));
    for (int number = 10; number <= 15; number++) {
      command = command.withCdw(number, request.dword("cdw" + number));
    }
    return command.sending(request.bytes("data")).receiving(request.size("length"));
  }

  static Outgoing answer(Completion completion) {
    return new Outgoing()
        .number("status", completion.status())
        .unlessZero("dw0", completion.dw0())
        .bytes("data", completion.data());
  }

  public static Completion completion(Incoming answer) {
    return Completion.of(answer.number("status", 0xFFFF) & SCT_AND_SC)
        .withDw0(answer.dword("dw0"))
        .withData(answer.bytes("data"));
  }

  /** Reads a request and its answer from a recording. */
  public static NvmeExchange exchange(Recording request, Recording answer) throws BadTextException {
    int port = request.port();
    return switch (request.op()) {
      case "io" ->
          new NvmeExchange.Io(
              port, request.read(NvmeMessages::command), answer.read(NvmeMessages::completion));
      case "admin" ->
          answer.read(fields -> fields.flag("held"))
              ? new NvmeExchange.Held(port, request.read(NvmeMessages::command))
              : new NvmeExchange.Admin(
                  port, request.read(NvmeMessages::command), answer.read(NvmeMessages::completion));
      case "register" ->
          new NvmeExchange.Register(
              port,
              request.read(fields -> fields.dword("offset")),
              answer.read(fields -> fields.dword("value")));
      case "boot-read" ->
          new NvmeExchange.PartitionRead(
              port,
              request.read(fields -> fields.dword("bprsel")),
              answer.read(fields -> BootRead.of(fields.dword("bpinfo"), fields.bytes("data"))));
      case "event" -> event(port, request, answer);
      default -> throw request.unknownOp("hello, admin, io, register, boot-read or event");
    };
  }

  private static NvmeExchange event(int port, Recording request, Recording answer)
      throws BadTextException {
    boolean finishes = request.request().equals(FINISH);
    return finishes || request.request().equals(INTERNAL_ERROR)
        ? new NvmeExchange.Released(port, finishes, answer.read(NvmeMessages::completion))
        : new NvmeExchange.SubsystemEvent(
            port, request.read(fields -> fields.event(EnumSet.allOf(NvmeEvent.class))));
  }
}
