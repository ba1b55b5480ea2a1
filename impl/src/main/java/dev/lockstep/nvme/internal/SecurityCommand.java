package dev.lockstep.nvme.internal;

import dev.lockstep.nvme.AdminCommand;

/**
 * The fields of a Security Send or Security Receive command.
 *
 * @param forRpmb whether it addresses RPMB target 0, and no namespace
 * @param length the transfer or allocation length in bytes
 */
public record SecurityCommand(boolean forRpmb, long length) {
  private static final int RPMB_TARGET_0 = 0xEA00_0100;

  /** Decodes a command. */
  public static SecurityCommand decode(AdminCommand command) {
    return new SecurityCommand(
        command.cdw(10) == RPMB_TARGET_0 && command.nsid() == 0,
        Integer.toUnsignedLong(command.cdw(11)));
  }

  /** Returns the command that sends a request to RPMB target 0. */
  public static AdminCommand send(RpmbFrame request) {
    byte[] frame = request.encode();
    return of(Opcode.SECURITY_SEND, frame.length).sending(frame);
  }

  /** Returns the command that fetches the response to an operation from RPMB target 0. */
  public static AdminCommand receive(RpmbOperation operation) {
    int length = operation.responseLength();
    return of(Opcode.SECURITY_RECEIVE, length).receiving(length);
  }

  private static AdminCommand of(int opcode, int length) {
    return AdminCommand.of(opcode).withCdw(10, RPMB_TARGET_0).withCdw(11, length);
  }
}
