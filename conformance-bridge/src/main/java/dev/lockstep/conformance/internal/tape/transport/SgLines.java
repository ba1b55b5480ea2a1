package dev.lockstep.conformance.internal.tape.transport;

import dev.lockstep.conformance.internal.vectors.Call;
import dev.lockstep.conformance.internal.vectors.ShellScript;
import java.util.Optional;

/** The lines of sg3_utils that make a call, for a script. */
public final class SgLines {
  private SgLines() {}

  public static Optional<String> of(Call call) {
    if (!call.fields().has("cdb")) {
      return Optional.of("sg_reset --device " + ShellScript.port(call))
          .filter(any -> call.fields().path("name").asText().equals("reset"));
    }
    int sent = call.data().limit();
    int asked = call.number("length");
    return Optional.of(
        "sg_raw --timeout=900"
            + (sent > 0 ? " --send=" + sent + " --infile=" + ShellScript.DATA : "")
            + (asked > 0 ? " --request=" + asked : "")
            + " "
            + ShellScript.port(call)
            + call.fields().get("cdb").asText().replaceAll("..", " $0"));
  }
}
