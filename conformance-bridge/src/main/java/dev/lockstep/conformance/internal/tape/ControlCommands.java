package dev.lockstep.conformance.internal.tape;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.tape.Bus.Sender;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;

/** MODE SENSE and MODE SELECT of the Control page, 0Ah, of which only SWP is ever changed. */
record ControlCommands(Bus bus) {
  /** The name of its SWP among the protection bits. */
  static final String SWP = "SWP of the Control page";

  static final int PAGE_CODE = 0x0A;
  static final int BYTE_OF_SWP = 4;
  static final int MASK_OF_SWP = 8;

  /** Returns the page, if the drive gives it whole. */
  Optional<ModePages> page(String control) {
    return ModePages.sense(bus, control, PAGE_CODE).filter(ControlCommands::isWhole);
  }

  static boolean hasSwp(ModePages page) {
    return page.has(PAGE_CODE, BYTE_OF_SWP, MASK_OF_SWP);
  }

  Supplier<Value> sense(Value request) {
    ScsiCommand command =
        ModeCommands.senseCommand(6, false, request.field("control").asString(), PAGE_CODE);
    return () -> {
      ScsiResponse response = bus.send(Sender.FIRST, command);
      return ModePages.of(6, response)
          .filter(ControlCommands::isWhole)
          .<Value>map(
              page ->
                  Value.record(
                      Map.of(
                          "status",
                          Value.of(Statuses.GOOD),
                          "swp",
                          Value.of(hasSwp(page)),
                          "wp",
                          Value.of(page.writeProtected()))))
          .orElseGet(
              () ->
                  TapeBinding.status(
                      response.status() == 0 ? "no whole page 0Ah" : Statuses.of(response)));
    };
  }

  Supplier<Value> select(Value request) {
    return () ->
        TapeBinding.status(set(request.field("swp").asBool(), request.field("save").asBool()));
  }

  /** Sends the drive's own page back with this value of SWP, and returns the status. */
  String set(boolean swp, boolean save) {
    return page("current")
        .map(
            current -> {
              byte[] page = Objects.requireNonNull(current.pages().get(PAGE_CODE)).clone();
              page[BYTE_OF_SWP] =
                  (byte) ((page[BYTE_OF_SWP] & ~MASK_OF_SWP) | (swp ? MASK_OF_SWP : 0));
              return bus.status(current.select(new byte[0], page, save));
            })
        .orElse("no whole page 0Ah");
  }

  private static boolean isWhole(ModePages sensed) {
    return sensed.pages().getOrDefault(PAGE_CODE, new byte[0]).length > BYTE_OF_SWP;
  }
}
