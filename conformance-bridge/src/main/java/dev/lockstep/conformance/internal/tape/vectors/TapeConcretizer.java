package dev.lockstep.conformance.internal.tape.vectors;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.tape.adapter.Bus;
import dev.lockstep.conformance.internal.tape.adapter.ControlCommands;
import dev.lockstep.conformance.internal.tape.adapter.DriveAbilities;
import dev.lockstep.conformance.internal.tape.adapter.MediumCommands;
import dev.lockstep.conformance.internal.tape.adapter.ModeCommands;
import dev.lockstep.conformance.internal.tape.wire.Cdb;
import dev.lockstep.conformance.internal.tape.wire.ModeList;
import dev.lockstep.conformance.internal.tape.wire.PositionData;
import dev.lockstep.conformance.internal.tape.wire.Statuses;
import dev.lockstep.conformance.internal.vectors.Allowed;
import dev.lockstep.conformance.internal.vectors.Call;
import dev.lockstep.conformance.internal.vectors.Concretizer;
import dev.lockstep.conformance.internal.vectors.ExpectedExchange;
import dev.lockstep.conformance.internal.vectors.Match;
import dev.lockstep.conformance.internal.vectors.Need;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The bytes behind the responses of the tape specification. */
public final class TapeConcretizer implements Concretizer {
  private static final Allowed ATTENTION =
      new Allowed(
          StatusConcretizer.failure(StatusConcretizer.ATTENTION),
          Allowed.Then.REPEAT,
          Match.object());

  /** The commands that a drive need not know, by their opcodes. */
  private static final Map<String, Need> OPTIONAL =
      Map.of(
          "5a", knows("MODE SENSE(10)", ModeCommands.senseCommand(10, false, "current")),
          "55", knows("MODE SELECT(10)", Cdb.modeSelect(10, false, new byte[0])),
          "34", knows("READ POSITION", MediumCommands.READ_POSITION),
          "19", knows("ERASE", MediumCommands.erase(false)));

  private final DriveAbilities abilities;
  private final ControlConcretizer control;
  private final Map<String, byte[]> blobs = new LinkedHashMap<>();
  private final Map<String, String> recordNames = new HashMap<>();

  /** The conditions of the records that this vector has written. */
  private final Set<JsonNode> written = new LinkedHashSet<>();

  /** Identifies a drive. */
  public TapeConcretizer(Supplier<? extends TapeDevice> devices) {
    Bus bus = new Bus(devices);
    abilities = DriveAbilities.of(bus);
    control =
        new ControlConcretizer(
            new ControlCommands(bus)
                .page("current")
                .map(page -> page.pages().get(ModeList.CONTROL_PAGE))
                .map(page -> page.length)
                .orElse(0));
  }

  @Override
  public Need profile() {
    ExpectedExchange changeable =
        ExpectedExchange.of(
            TappedDrive.request(0, ModeCommands.senseCommand(6, true, "changeable")),
            ModeConcretizer.shows(6, abilities.bits(), Optional.empty(), false));
    return Need.of(
        "profile "
            + abilities.profile()
            + (abilities.canSave() ? ", with" : ", without")
            + " saving",
        repeating(changeable),
        repeating(ModeConcretizer.look(0, Optional.of(abilities.canSave()))));
  }

  @Override
  public void restart() {
    written.clear();
  }

  @Override
  public List<ExpectedExchange> spell(Value request, List<Call> calls, Value response) {
    Call last = calls.get(calls.size() - 1);
    if (response.has("done")) {
      return List.of(ExpectedExchange.of(last.send(), Match.object()));
    }
    String op = request.field("op").asString();
    boolean watched = Bus.Sender.of(request).watched();
    List<ExpectedExchange> trades = new ArrayList<>();
    if (op.equals("read-back")) {
      trades.addAll(readBack(calls.get(0).send(), response));
    } else if (op.equals("select-control")) {
      trades.add(control.look("current", start -> Match.all()));
      trades.add(new ExpectedExchange(control.select(last), answers(request, response)));
    } else if (response.has("swp")) {
      trades.add(ExpectedExchange.of(last.send(), control.shows(response)));
    } else if (op.startsWith("select")) {
      if (!watched) {
        trades.add(ModeConcretizer.lookBefore(request, last));
      }
      trades.add(
          new ExpectedExchange(ModeConcretizer.select(request, last), answers(request, response)));
    } else if (last.data().limit() > 0) {
      ObjectNode write = Match.field("send", last.fields()).set("attach", record(last));
      trades.add(new ExpectedExchange(write, answers(request, response)));
    } else {
      trades.add(ExpectedExchange.of(last.send(), answers(request, response)));
    }
    return watched ? trades : trades.stream().map(TapeConcretizer::repeating).toList();
  }

  @Override
  public List<Need> needs(Value request, List<Call> calls) {
    Call last = calls.get(calls.size() - 1);
    if (request.field("op").asString().endsWith("-control")) {
      return List.of(
          Need.of(
              "SWP in the Control page",
              control.checks(abilities.canSave()).stream()
                  .map(TapeConcretizer::repeating)
                  .toArray(ExpectedExchange[]::new)));
    }
    String opcode = last.fields().path("cdb").asText("--").substring(0, 2);
    return Stream.concat(
            Stream.ofNullable(OPTIONAL.get(opcode)),
            ModeConcretizer.flippedRew(request, last).map(TapeConcretizer::fixedRew).stream())
        .toList();
  }

  @Override
  public Map<String, byte[]> blobs() {
    return blobs;
  }

  private static List<Allowed> answers(Value request, Value response) {
    if (response.has("bits")) {
      return ModeConcretizer.shows(
          request.field("size").asInt(),
          ModeCommands.bits(response),
          Optional.of(response.field("wp").asBool()),
          request.field("control").asString().equals("current"));
    }
    if (response.has("bop")) {
      return good(
          Match.all(
              Match.byteAt(
                  PositionData.OFFSET_OF_FLAGS,
                  response.field("bop").asBool() ? PositionData.BOP : 0,
                  PositionData.BOP | PositionData.UNKNOWN),
              Match.bytes(
                  PositionData.OFFSET_OF_BLOCK,
                  HexFormat.of().toHexDigits(response.field("position").asInt()))));
    }
    if (response.has("attention") && response.has("status")) {
      String code = response.field("attention").asString();
      return good(
          code.equals("none")
              ? Match.not(StatusConcretizer.sense(StatusConcretizer.ATTENTION))
              : StatusConcretizer.sense(code));
    }
    String status = response.field(response.has("status") ? "status" : "attention").asString();
    return status.equals("position unknown")
        ? good(
            Match.not(
                Match.all(
                    Match.byteAt(PositionData.OFFSET_OF_FLAGS, 0, PositionData.UNKNOWN),
                    Match.least(PositionData.END_OF_BLOCK))))
        : StatusConcretizer.answers(status);
  }

  /** Reads to the end, rewinds and reads everything, and then returns to the position. */
  private List<ExpectedExchange> readBack(ObjectNode read, Value response) {
    if (!response.has("data")) {
      return List.of(
          ExpectedExchange.of(
              read, StatusConcretizer.answers(response.field("status").asString())));
    }
    ExpectedExchange rewind =
        ExpectedExchange.of(TappedDrive.request(0, MediumCommands.REWIND), Match.status(0));
    ExpectedExchange end =
        ExpectedExchange.of(read, StatusConcretizer.answers("8/xx/xx", "0/00/05"));
    List<Allowed> record =
        good(
            Match.all(
                Match.length(read.path("length").asInt()),
                Match.field("any", Match.all().addAll(written))));
    List<ExpectedExchange> items =
        response.field("data").elements().stream()
            .map(
                item ->
                    item.asString().equals("record")
                        ? record
                        : StatusConcretizer.answers("0/00/01"))
            .map(allow -> ExpectedExchange.of(read, allow))
            .toList();
    int position = response.field("position").asInt();
    List<ExpectedExchange> trades = new ArrayList<>(items.subList(position, items.size()));
    trades.addAll(List.of(end, rewind));
    trades.addAll(items);
    trades.add(end);
    if (position < items.size()) {
      trades.add(rewind);
      trades.addAll(items.subList(0, position));
    }
    return trades;
  }

  /** Names the data of a WRITE, and notes whether it has reached the medium. */
  private ObjectNode record(Call write) {
    int length = write.data().limit();
    String hex = write.hex(0, length);
    String name = recordNames.computeIfAbsent(hex, unused -> "record " + blobs.size());
    blobs.putIfAbsent(name, HexFormat.of().parseHex(hex));
    if (write.status() == 0) {
      written.add(Match.slice(name, 0, length).put("at", 0));
    }
    return Match.slice(name, 0, length);
  }

  private static List<Allowed> good(JsonNode data) {
    return List.of(Allowed.next(Match.status(0).set("data", data)));
  }

  /** An initiator that is not watched sends a command again after a Unit Attention. */
  private static ExpectedExchange repeating(ExpectedExchange trade) {
    return new ExpectedExchange(trade.request(), List.of(ATTENTION)).or(trade.allow());
  }

  private static Need fixedRew(int from) {
    return Need.of(
        "REW fixed at " + from,
        repeating(ModeConcretizer.showsRew("changeable", 0)),
        repeating(ModeConcretizer.showsRew("current", from)));
  }

  private static Need knows(String name, ScsiCommand command) {
    return Need.of(
        name,
        Need.event("insert").checks().get(0).get(0),
        ExpectedExchange.of(TappedDrive.request(TapeEvent.FACTORY_RESET), Match.object()),
        ExpectedExchange.of(TappedDrive.request(TapeEvent.INSERT), Match.object()),
        repeating(
            ExpectedExchange.of(
                TappedDrive.request(0, command),
                Match.status(0),
                Match.field(
                    "sense", Match.not(StatusConcretizer.sense(Statuses.UNKNOWN_OPCODE))))));
  }
}
