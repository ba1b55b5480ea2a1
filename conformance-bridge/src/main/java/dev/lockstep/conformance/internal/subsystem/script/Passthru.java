package dev.lockstep.conformance.internal.subsystem.script;

import dev.lockstep.conformance.internal.script.Arguments;
import dev.lockstep.conformance.internal.script.DataFiles;
import dev.lockstep.conformance.internal.subsystem.wire.Frame;
import dev.lockstep.conformance.tools.results.BadLine;
import dev.lockstep.nvme.AdminCommand;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * A command that a script gives by its dwords. Its data is made only when it is sent.
 *
 * @param command gives the command with so many bytes of data
 */
public record Passthru(IntFunction<AdminCommand> command, int length) {
  public static final String OPTIONS =
      " -o|--opcode=N [-n|--namespace-id=N] [-4|--cdw10=N] [-5|--cdw11=N]"
          + " [-6|--cdw12=N] [-7|--cdw13=N] [-8|--cdw14=N] [-9|--cdw15=N] [-l|--data-len=BYTES]"
          + " [-r|--read] [-w|--write] [-i|--input-file=FILE] [--data=HEX] [-p|--prefill=N] [-b|--raw-binary]";

  public static Passthru of(Arguments arguments) {
    arguments.require("opcode");
    arguments.atMostOneOf("read", "write");
    AdminCommand dwords =
        AdminCommand.of(arguments.number("opcode", 0xFF, 0))
            .withNsid(arguments.number("namespace-id", Arguments.DWORD, 0));
    for (int cdw = 10; cdw <= 15; cdw++) {
      dwords = dwords.withCdw(cdw, arguments.number("cdw" + cdw, Arguments.DWORD, 0));
    }
    AdminCommand bare = dwords;
    byte[] given = arguments.data("data", "input-file").orElse(new byte[0]);
    int length = arguments.number("data-len", DataFiles.MOST_BYTES, given.length);
    byte fill = (byte) arguments.number("prefill", 0xFF, 0);
    if (given.length > 0 && arguments.has("read")) {
      throw new BadLine("a command sends data or reads it, not both");
    }
    boolean sends =
        arguments.has("write")
            || given.length > 0
            || (!arguments.has("read") && (bare.opcode() & 1) != 0);
    IntFunction<AdminCommand> command =
        size -> {
          byte[] data = Arrays.copyOf(given, sends ? size : 0);
          Arrays.fill(data, Math.min(given.length, data.length), data.length, fill);
          return sends ? bare.sending(data) : bare.receiving(size);
        };
    return new Passthru(command, length);
  }

  /** Returns the command with enough of its data to tell its hazards. */
  public AdminCommand sample() {
    return command.apply(Math.min(length, Frame.BARE));
  }

  public AdminCommand whole() {
    return command.apply(length);
  }
}
