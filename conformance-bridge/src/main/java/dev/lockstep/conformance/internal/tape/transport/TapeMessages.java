package dev.lockstep.conformance.internal.tape.transport;

import dev.lockstep.conformance.internal.protocol.Incoming;
import dev.lockstep.conformance.internal.protocol.Outgoing;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;

/** SCSI commands and responses as lines, in both directions. */
public final class TapeMessages {
  private TapeMessages() {}

  static Outgoing request(int port, ScsiCommand command) {
    return Outgoing.request("scsi", port)
        .bytes("cdb", command.cdb())
        .bytes("data", command.data())
        .unlessZero("length", command.length());
  }

  public static ScsiCommand command(Incoming request) {
    return ScsiCommand.of(request.bytes("cdb"))
        .sending(request.bytes("data"))
        .receiving(request.size("length"));
  }

  static Outgoing answer(ScsiResponse response) {
    return new Outgoing()
        .number("status", response.status())
        .bytes("sense", response.sense())
        .bytes("data", response.data());
  }

  public static ScsiResponse response(Incoming answer) {
    return ScsiResponse.of(
        answer.number("status", 0xFF), answer.bytes("sense"), answer.bytes("data"));
  }
}
