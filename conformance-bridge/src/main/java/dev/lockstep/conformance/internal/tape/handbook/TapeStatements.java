package dev.lockstep.conformance.internal.tape.handbook;

import static java.util.Objects.requireNonNull;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Adapter;
import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.handbook.Parts;
import dev.lockstep.conformance.internal.handbook.StateWords;
import dev.lockstep.conformance.internal.monitor.Records;
import dev.lockstep.conformance.internal.tape.adapter.TapeAdapter;
import dev.lockstep.conformance.internal.tape.vectors.TappedDrive;
import dev.lockstep.conformance.internal.tape.wire.ModeData;
import dev.lockstep.conformance.internal.vectors.Call;
import dev.lockstep.tape.reference.ReferenceDrive;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The statements of {@code run tape} that send the requests of the models to the reference drive.
 */
final class TapeStatements {
  private static final Map<String, String> MOVES =
      Map.of(
          "beginning",
          "rewind",
          "next by reading",
          "read",
          "next",
          "fsr",
          "previous",
          "bsr",
          "next filemark",
          "fsf",
          "end of data",
          "eod");

  private TapeStatements() {}

  static String of(Value request) {
    int port = Parts.number(request, "via") + Parts.number(request, "initiator");
    String prefix = port == 0 ? "" : "port " + port + " ";
    // An initiator that is watched must see its Unit Attentions, so its command is sent just once.
    if (request.has("initiator")) {
      return prefix + raw(request);
    }
    return word(request)
        .map(word -> prefix + word)
        .orElseGet(() -> prefix + "mode-sense; " + prefix + raw(request));
  }

  private static Optional<String> word(Value request) {
    String op = request.field("op").asString();
    boolean usual = !Parts.anyFlag(request, "descriptors") && Parts.number(request, "size") == 6;
    return Optional.ofNullable(
        switch (op) {
          case "insert" ->
              "insert " + request.field("volume") + (Parts.anyFlag(request, "tab") ? " tab" : "");
          case "remove", "reset", "power-cycle", "load", "unload" -> op;
          case "write" -> request.field("item").asString().equals("record") ? "write" : "weof";
          case "erase" -> Parts.anyFlag(request, "long") ? "erase" : "erase 0";
          case "move" -> MOVES.get(request.field("to").asString());
          case "read-position" -> "tell";
          case "sense" -> usual ? "mode-sense " + request.field("control").asString() : null;
          case "select" ->
              usual && !Parts.anyText(request, ModeData.REW::equals)
                  ? "select "
                      + StateWords.list(request.field("bits"), Value::asString, "none")
                          .replace(" + ", " ")
                      + (Parts.anyFlag(request, "save") ? " --save" : "")
                  : null;
          default -> null;
        });
  }

  /** Returns the last command that the adapter sends for a request, by its bytes. */
  private static String raw(Value request) {
    List<Call> calls = new ArrayList<>();
    Adapter adapter =
        new TapeAdapter(() -> new TappedDrive(ReferenceDrive.create(), calls::add), 0, Permits.ALL);
    adapter.restart();
    requireNonNull(adapter.operation(Records.without(request, "initiator", "via")).send().get());
    Call last = calls.get(calls.size() - 1);
    return "cdb "
        + last.fields().get("cdb").asText()
        + (last.data().limit() == 0 ? "" : " --data=" + last.hex(0, last.data().limit()));
  }
}
