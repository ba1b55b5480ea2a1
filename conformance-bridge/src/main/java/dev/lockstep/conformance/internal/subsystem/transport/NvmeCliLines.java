package dev.lockstep.conformance.internal.subsystem.transport;

import dev.lockstep.conformance.internal.subsystem.wire.NvmeCli;
import dev.lockstep.conformance.internal.vectors.Bytes;
import dev.lockstep.conformance.internal.vectors.Call;
import dev.lockstep.conformance.internal.vectors.ShellScript;
import dev.lockstep.nvme.AdminCommand;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The lines of nvme-cli that make a call, for a script. */
public final class NvmeCliLines {
  private NvmeCliLines() {}

  public static Optional<String> of(Call call) {
    String port = ShellScript.port(call);
    String op = call.fields().path("name").asText(call.fields().path("op").asText());
    return Optional.ofNullable(
        switch (op) {
          case "admin" ->
              call.fields().has("hold") ? null : passthru("admin-passthru " + port, call);
          case "io" -> passthru("io-passthru " + ShellScript.namespace(call.number("nsid")), call);
          case "register" -> "nvme show-regs " + port;
          case "controller-reset" -> "nvme reset " + port;
          case "subsystem-reset" -> "nvme subsystem-reset " + port;
          default -> null;
        });
  }

  private static String passthru(String start, Call call) {
    AdminCommand command =
        AdminCommand.of(call.number("opcode"))
            .withNsid(call.number("nsid"))
            .sending(Bytes.of(call.data()));
    for (int number = 10; number <= 15; number++) {
      command = command.withCdw(number, call.number("cdw" + number));
    }
    List<String> words = new ArrayList<>(List.of("nvme", start));
    words.addAll(NvmeCli.dwords(command));
    words.addAll(NvmeCli.sending(command, ShellScript.DATA));
    if (call.number("length") > 0) {
      words.addAll(List.of("--read", "--data-len=" + call.number("length")));
    }
    return String.join(" ", words);
  }
}
