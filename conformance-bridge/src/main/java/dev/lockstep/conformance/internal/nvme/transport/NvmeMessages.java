package dev.lockstep.conformance.internal.nvme.transport;

import dev.lockstep.conformance.internal.protocol.Incoming;
import dev.lockstep.conformance.internal.protocol.Outgoing;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;

/** Admin commands and completions as lines, in both directions. */
public final class NvmeMessages {
  public static final String FINISH = "finish";
  public static final String INTERNAL_ERROR = "internal-error";

  /** The bits above these, such as Do Not Retry, only advise the host. */
  private static final int SCT_AND_SC = 0x7FF;

  private NvmeMessages() {}

  static Outgoing request(int port, AdminCommand command) {
    Outgoing request =
        Outgoing.request("admin", port)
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
}
