package dev.lockstep.conformance.internal.tape;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.vectors.Allowed;
import dev.lockstep.conformance.internal.vectors.Call;
import dev.lockstep.conformance.internal.vectors.Match;
import dev.lockstep.conformance.internal.vectors.Need;
import dev.lockstep.conformance.internal.vectors.Spelling;
import dev.lockstep.conformance.internal.vectors.Trade;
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
public final class TapeSpelling implements Spelling {
  private static final Allowed ATTENTION =
      new Allowed(
          StatusSpelling.failure(StatusSpelling.ATTENTION), Allowed.Then.REPEAT, Match.object());

  /** The commands that a drive need not know, by their opcodes. */
  private static final Map<String, Need> OPTIONAL =
      Map.of(
          "5a", knows("MODE SENSE(10)", ModeCommands.senseCommand(10, false, "current")),
          "55", knows("MODE SELECT(10)", ModeCommands.selectCommand(10, false, new byte[0])),
          "34", knows("READ POSITION", MediumCommands.READ_POSITION),
          "19", knows("ERASE", MediumCommands.erase(false)));

  private final DriveAbilities abilities;
  private final ControlSpelling control;
  private final Map<String, byte[]> blobs = new LinkedHashMap<>();
  private final Map<String, String> recordNames = new HashMap<>();

  /** The conditions of the records that this vector has written. */
  private final Set<JsonNode> written = new LinkedHashSet<>();

  /** Identifies a drive. */
  public TapeSpelling(Supplier<? extends TapeDevice> devices) {
    Bus bus = new Bus(devices);
    abilities = DriveAbilities.of(bus);
    control =
        new ControlSpelling(
            new ControlCommands(bus)
                .page("current")
                .map(page -> page.pages().get(ModeList.CONTROL_PAGE))
                .map(page -> page.length)
                .orElse(0));
  }

  @Override
  public Need profile() {
    Trade changeable =
        Trade.of(
            TappedDrive.request(0, ModeCommands.senseCommand(6, true, "changeable")),
            ModeSpelling.shows(6, abilities.bits(), Optional.empty(), false));
    return Need.of(
        "profile "
            + abilities.profile()
            + (abilities.canSave() ? ", with" : ", without")
            + " saving",
        repeating(changeable),
        repeating(ModeSpelling.look(0, Optional.of(abilities.canSave()))));
  }

  @Override
  public void restart() {
    written.clear();
  }

  @Override
  public List<Trade> spell(Value request, List<Call> calls, Value response) {
    Call last = calls.get(calls.size() - 1);
    if (response.has("done")) {
      return List.of(Trade.of(last.send(), Match.object()));
    }
    String op = request.field("op").asString();
    boolean watched = Bus.Sender.of(request).watched();
    List<Trade> trades = new ArrayList<>();
    if (op.equals("read-back")) {
      trades.addAll(readBack(calls.get(0).send(), response));
    } else if (op.equals("select-control")) {
      trades.add(control.look("current", start -> Match.all()));
      trades.add(new Trade(control.select(last), answers(request, response)));
    } else if (response.has("swp")) {
      trades.add(Trade.of(last.send(), control.shows(response)));
    } else if (op.startsWith("select")) {
      if (!watched) {
        trades.add(ModeSpelling.lookBefore(request, last));
      }
      trades.add(new Trade(ModeSpelling.select(request, last), answers(request, response)));
    } else if (last.data().limit() > 0) {
      ObjectNode write = Match.field("send", last.fields()).set("attach", record(last));
      trades.add(new Trade(write, answers(request, response)));
    } else {
      trades.add(Trade.of(last.send(), answers(request, response)));
    }
    return watched ? trades : trades.stream().map(TapeSpelling::repeating).toList();
  }

  @Override
  public List<Need> needs(Value request, List<Call> calls) {
    Call last = calls.get(calls.size() - 1);
    if (request.field("op").asString().endsWith("-control")) {
      return List.of(
          Need.of(
              "SWP in the Control page",
              control.checks(abilities.canSave()).stream()
                  .map(TapeSpelling::repeating)
                  .toArray(Trade[]::new)));
    }
    String opcode = last.fields().path("cdb").asText("--").substring(0, 2);
    return Stream.concat(
            Stream.ofNullable(OPTIONAL.get(opcode)),
            ModeSpelling.flippedRew(request, last).map(TapeSpelling::fixedRew).stream())
        .toList();
  }

  @Override
  public Map<String, byte[]> blobs() {
    return blobs;
  }

  private static List<Allowed> answers(Value request, Value response) {
    if (response.has("bits")) {
      return ModeSpelling.shows(
          request.field("size").asInt(),
          ModeCommands.bits(response),
          Optional.of(response.field("wp").asBool()),
          request.field("control").asString().equals("current"));
    }
    if (response.has("bop")) {
      return good(
          Match.all(
              Match.byteAt(0, response.field("bop").asBool() ? 0x80 : 0, 0x84),
              Match.bytes(4, HexFormat.of().toHexDigits(response.field("position").asInt()))));
    }
    if (response.has("attention") && response.has("status")) {
      String code = response.field("attention").asString();
      return good(
          code.equals("none")
              ? Match.not(StatusSpelling.sense(StatusSpelling.ATTENTION))
              : StatusSpelling.sense(code));
    }
    String status = response.field(response.has("status") ? "status" : "attention").asString();
    return status.equals("position unknown")
        ? good(Match.not(Match.all(Match.byteAt(0, 0, 4), Match.least(8))))
        : StatusSpelling.answers(status);
  }

  /** Reads to the end, rewinds and reads everything, and then returns to the position. */
  private List<Trade> readBack(ObjectNode read, Value response) {
    if (!response.has("data")) {
      return List.of(Trade.of(read, StatusSpelling.answers(response.field("status").asString())));
    }
    Trade rewind = Trade.of(TappedDrive.request(0, MediumCommands.REWIND), Match.status(0));
    Trade end = Trade.of(read, StatusSpelling.answers("8/xx/xx", "0/00/05"));
    List<Allowed> record =
        good(
            Match.all(
                Match.length(read.path("length").asInt()),
                Match.field("any", Match.all().addAll(written))));
    List<Trade> items =
        response.field("data").elements().stream()
            .map(
                item ->
                    item.asString().equals("record") ? record : StatusSpelling.answers("0/00/01"))
            .map(allow -> Trade.of(read, allow))
            .toList();
    int position = response.field("position").asInt();
    List<Trade> trades = new ArrayList<>(items.subList(position, items.size()));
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
  private static Trade repeating(Trade trade) {
    return new Trade(trade.request(), List.of(ATTENTION)).or(trade.allow());
  }

  private static Need fixedRew(int from) {
    return Need.of(
        "REW fixed at " + from,
        repeating(ModeSpelling.showsRew("changeable", 0)),
        repeating(ModeSpelling.showsRew("current", from)));
  }

  private static Need knows(String name, ScsiCommand command) {
    return Need.of(
        name,
        Need.event("insert").checks().get(0).get(0),
        Trade.of(TappedDrive.request(TapeEvent.FACTORY_RESET), Match.object()),
        Trade.of(TappedDrive.request(TapeEvent.INSERT), Match.object()),
        repeating(
            Trade.of(
                TappedDrive.request(0, command),
                Match.status(0),
                Match.field("sense", Match.not(StatusSpelling.sense(Statuses.UNKNOWN_OPCODE))))));
  }
}
