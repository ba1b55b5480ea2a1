package dev.lockstep.conformance.internal.tape.adapter;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Form;
import dev.lockstep.conformance.internal.tape.adapter.Bus.Sender;
import dev.lockstep.conformance.internal.tape.wire.ModeList;
import dev.lockstep.conformance.internal.tape.wire.Statuses;
import dev.lockstep.conformance.internal.tape.wire.TapeVariant;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;

/** MODE SENSE and MODE SELECT of the Control page, 0Ah, of which only SWP is ever changed. */
public record ControlCommands(Bus bus) {
  /** The name of its SWP among the protection bits. */
  static final String SWP = "SWP of the Control page";

  /** Returns the page, if the drive gives it whole. */
  public Optional<ModePages> page(String control) {
    return ModePages.sense(bus, control, ModeList.CONTROL_PAGE).filter(ControlCommands::isWhole);
  }

  static boolean hasSwp(ModePages page) {
    return page.has(ModeList.CONTROL_PAGE, ModeList.BYTE_OF_SWP, ModeList.MASK_OF_SWP);
  }

  Supplier<Value> sense(Value request, Form form) {
    int size = form.has(TapeVariant.SIZE_10) ? 10 : 6;
    ScsiCommand command =
        ModeCommands.senseCommand(
            size, false, request.field("control").asString(), ModeList.CONTROL_PAGE);
    return () -> {
      ScsiResponse response = ModeCommands.sense(bus, Sender.FIRST, command, form);
      return ModePages.of(size, response)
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
                  TapeAdapter.status(
                      response.status() == 0 ? "no whole page 0Ah" : Statuses.of(response)));
    };
  }

  Supplier<Value> select(Value request, Form form) {
    int size = form.has(TapeVariant.SIZE_10) ? 10 : 6;
    return () ->
        TapeAdapter.status(
            set(size, request.field("swp").asBool(), request.field("save").asBool()));
  }

  /** Sends the drive's own page back with this value of SWP, and returns the status. */
  String set(int cdbSize, boolean swp, boolean save) {
    return page("current")
        .map(
            current ->
                bus.status(current.select(cdbSize, new byte[0], withSwp(current, swp), save)))
        .orElse("no whole page 0Ah");
  }

  /** Returns a whole page as MODE SELECT takes it. */
  static byte[] withSwp(ModePages sensed, boolean swp) {
    byte[] page = Objects.requireNonNull(sensed.pages().get(ModeList.CONTROL_PAGE)).clone();
    page[0] = ModeList.CONTROL_PAGE;
    page[ModeList.BYTE_OF_SWP] =
        (byte)
            ((page[ModeList.BYTE_OF_SWP] & ~ModeList.MASK_OF_SWP)
                | (swp ? ModeList.MASK_OF_SWP : 0));
    return page;
  }

  static boolean isWhole(ModePages sensed) {
    return sensed.pages().getOrDefault(ModeList.CONTROL_PAGE, new byte[0]).length
        > ModeList.BYTE_OF_SWP;
  }
}
