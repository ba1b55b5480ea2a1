package dev.lockstep.conformance.internal.tape.adapter;

import static dev.lockstep.conformance.internal.device.Permits.unless;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.outside.EventNames;
import dev.lockstep.conformance.internal.tape.adapter.Bus.Sender;
import dev.lockstep.conformance.internal.tape.wire.Cdb;
import dev.lockstep.conformance.internal.tape.wire.ModeData;
import dev.lockstep.conformance.internal.tape.wire.Statuses;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.TapeEvent;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Why a request must not be sent to a drive: it lacks something, or the request could do harm. Harm
 * is judged by the request alone, since a faulty drive may carry out what it should refuse.
 */
final class TapeObstacles {
  private static final String SELECT_10 = "MODE SELECT(10)";
  private static final String SENSE_10 = "MODE SENSE(10)";
  static final String ERASE = "ERASE";
  private static final String READ_POSITION = "READ POSITION";

  private final Bus bus;
  private final DriveAbilities abilities;
  private final Permits permits;
  private final Optional<FoundDrive> found;
  private final Set<String> unknownCommands = new HashSet<>();

  TapeObstacles(Bus bus, DriveAbilities abilities, Permits permits, Optional<FoundDrive> found) {
    this.bus = bus;
    this.abilities = abilities;
    this.permits = permits;
    this.found = found;
  }

  /** Tries the optional commands, in a drive that has a volume if it can have one. */
  void tryOptionalCommands() {
    tryCommand(SENSE_10, ModeCommands.senseCommand(10, false, "current"));
    tryCommand(SELECT_10, Cdb.modeSelect(10, false, new byte[0]));
    tryCommand(READ_POSITION, MediumCommands.READ_POSITION);
    if (found.map(FoundDrive::isScratch).orElse(true)) {
      tryCommand(ERASE, MediumCommands.erase(false));
    }
  }

  List<String> notes() {
    return unknownCommands.stream()
        .sorted()
        .map(name -> "The drive does not know " + name + ", so that was not tested.")
        .toList();
  }

  Optional<String> of(Value request) {
    return unless(
            Sender.of(request).initiator() < abilities.initiators(), "the drive has one initiator")
        .or(() -> ofOperation(request));
  }

  private Optional<String> ofOperation(Value request) {
    boolean wide = request.has("size") && request.field("size").asInt() == 10;
    return switch (request.field("op").asString()) {
      case "sense" -> wide ? lacking(SENSE_10) : Optional.empty();
      case "select-list" -> wide ? lacking(SELECT_10) : Optional.empty();
      case "select" ->
          (wide ? lacking(SELECT_10) : Optional.<String>empty()).or(() -> select(request));
      case "sense-control", "select-control" ->
          unless(abilities.hasControlSwp(), "the drive has no SWP in its Control page");
      case "write" -> permits.toOverwrite();
      case "erase" ->
          lacking(ERASE)
              .or(() -> bus.hindrances().to(ERASE))
              .or(permits::toOverwrite)
              .or(() -> brief(!request.field("long").asBool()));
      case "move" ->
          brief(
              found.filter(FoundDrive::isScratch).isPresent()
                  || !List.of("next filemark", "end of data")
                      .contains(request.field("to").asString()));
      case "read-position" -> lacking(READ_POSITION);
      case "insert" ->
          moving(TapeEvent.INSERT)
              .or(
                  () ->
                      unless(
                          request.field("volume").asInt() < Math.max(1, abilities.volumes()),
                          "the drive has one volume"))
              .or(
                  () ->
                      unless(
                          found.isEmpty() || request.field("volume").asInt() == 0,
                          "only volume 0 is used on a drive that is not disposable"));
      case "remove" -> moving(TapeEvent.REMOVE);
      case "reset" -> offered(TapeEvent.RESET);
      case "power-cycle" -> offered(TapeEvent.POWER_CYCLE);
      default -> Optional.empty();
    };
  }

  /** PerstWP and PermWP are recorded, so changing either writes to the tape. */
  private Optional<String> select(Value request) {
    Set<String> bits = ModeCommands.bits(request);
    Set<String> recorded = found.map(FoundDrive::foundRecorded).orElse(Set.of());
    boolean permanent = bits.contains("PermWP") != recorded.contains("PermWP");
    boolean persistent = bits.contains("PerstWP") != recorded.contains("PerstWP");
    return unless(
            !bits.contains(ModeData.REW) || !abilities.canChangeRew(), "the drive can change REW")
        .or(() -> permanent ? toRecordForGood() : Optional.empty())
        .or(() -> permanent || persistent ? permits.toOverwrite() : Optional.empty())
        .or(
            () ->
                permanent || persistent
                    ? bus.hindrances().to(TapeHindrances.WRITE)
                    : Optional.empty());
  }

  private Optional<String> toRecordForGood() {
    return permits
        .toRiskForGood()
        .map(why -> permits.overwrite() ? why : "it needs --allow overwrite,irreversible");
  }

  private Optional<String> brief(boolean brief) {
    return unless(brief || found.isEmpty(), "it could run for hours on a real tape");
  }

  private Optional<String> moving(TapeEvent event) {
    return offered(event)
        .or(
            () ->
                unless(
                    found.map(FoundDrive::movesVolumes).orElse(true),
                    "the cartridge that was found stays in the drive"));
  }

  private Optional<String> offered(TapeEvent event) {
    return unless(bus.offers(event), "the drive offers no " + EventNames.of(event) + " event");
  }

  private Optional<String> lacking(String command) {
    return unless(!unknownCommands.contains(command), "the drive does not know " + command);
  }

  private void tryCommand(String name, ScsiCommand command) {
    if (bus.status(command).equals(Statuses.UNKNOWN_OPCODE)) {
      unknownCommands.add(name);
    }
  }
}
