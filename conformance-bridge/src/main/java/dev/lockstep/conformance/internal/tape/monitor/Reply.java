package dev.lockstep.conformance.internal.tape.monitor;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.tape.adapter.ModeCommands;
import dev.lockstep.conformance.internal.tape.adapter.TapeAdapter;
import dev.lockstep.conformance.internal.tape.adapter.TapeWords;
import dev.lockstep.conformance.internal.tape.wire.Cdb;
import dev.lockstep.conformance.internal.tape.wire.ModeData;
import dev.lockstep.conformance.internal.tape.wire.ModeList;
import dev.lockstep.conformance.internal.tape.wire.PositionData;
import dev.lockstep.conformance.internal.tape.wire.ScsiStatus;
import dev.lockstep.conformance.internal.tape.wire.Statuses;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A drive's response in the terms of the tape specification.
 *
 * @param status GOOD, or sense key / ASC / ASCQ
 * @param value the fields that the response shows, which may be fewer than the models' have
 * @param item what a READ of one block met: "record", "filemark" or "end of data"
 * @param saveable the PS bit of the current page 10h
 */
public record Reply(String status, Value value, Optional<String> item, Optional<Boolean> saveable) {
  private static final Set<Integer> OPTIONAL =
      Set.of(Cdb.ERASE, Cdb.READ_POSITION, Cdb.MODE_SELECT_10, Cdb.MODE_SENSE_10);

  /** Reads a response. */
  public static Reply of(ScsiCommand command, ScsiResponse response) {
    Cdb cdb = new Cdb(command);
    int opcode = command.cdb().length < 6 ? -1 : cdb.opcode();
    String status = Statuses.of(command, response);
    Value value = TapeAdapter.status(status);
    Optional<String> item = Optional.empty();
    Optional<Boolean> saveable = Optional.empty();
    byte[] data = response.data();
    if (opcode == Cdb.READ
        && (cdb.flags() & 1) == 0
        && Statuses.matches(Statuses.NO_REFUSAL, status)) {
      String other = Statuses.isFilemark(status) ? "filemark" : "record";
      item = Optional.of(Statuses.isEndOfData(status) ? "end of data" : other);
    } else if (response.status() == 0
        && (opcode == Cdb.MODE_SENSE_6
            || (opcode == Cdb.MODE_SENSE_10 && command.cdb().length > 8))) {
      ModeList list = new ModeList(cdb.modeSize(), data);
      value = cdb.page() == ModeList.CONTROL_PAGE ? controlPage(list) : page(command, list);
      saveable =
          list.configurations().stream()
              .filter(page -> cdb.pageControl() == 0)
              .map(ModeData::isSaveable)
              .findFirst();
    } else if (response.status() == 0 && opcode == Cdb.READ_POSITION && cdb.isShortReadPosition()) {
      value = position(data);
    } else if (response.status() == 0 && opcode == Cdb.REQUEST_SENSE && data.length >= 14) {
      String sense = Statuses.ofSense(data);
      value = good(Map.of("attention", Value.of(Statuses.isAttention(sense) ? sense : "none")));
    }
    return new Reply(status, value, item, saveable);
  }

  /** Reads only what concerns the Control page, in a response to a command with several pages. */
  public static Reply ofControlPage(ScsiCommand command, ScsiResponse response) {
    Cdb cdb = new Cdb(command);
    if (response.status() != 0 || !cdb.isModeSense()) {
      return of(command, response);
    }
    Value value = controlPage(new ModeList(cdb.modeSize(), response.data()));
    return new Reply(Statuses.GOOD, value, Optional.empty(), Optional.empty());
  }

  /** Returns the reply to an event. */
  public static Reply done() {
    Value done = Value.record(Map.of("done", Value.of(true)));
    return new Reply(Statuses.GOOD, done, Optional.empty(), Optional.empty());
  }

  /** Words a response of the specification. */
  public static String words(Value response) {
    return response.has("wp") && !response.has("bits") && !response.has("swp")
        ? "header WP " + (response.field("wp").asBool() ? 1 : 0)
        : TapeWords.response(response);
  }

  /** Words this reply. */
  public String words() {
    String words = words(value);
    return status.equals(Statuses.GOOD) && !words.isEmpty() && !words.equals(status)
        ? status + ", " + words
        : words;
  }

  /** Returns whether a response of the specification stands for this one. */
  public boolean is(Value allowed) {
    return differences(allowed).isEmpty();
  }

  /** Returns the fields in which this differs from a response of the specification. */
  public Set<String> differences(Value allowed) {
    Set<String> names = new HashSet<>();
    ((Value.Rec) value)
        .fields()
        .forEach(
            (name, seen) -> {
              if (!allowed.has(name) || !Statuses.matches(allowed.field(name), seen)) {
                names.add(name);
              }
            });
    return names;
  }

  /** Returns this without the number of the block, which a long tape takes beyond the models. */
  public Reply withoutBlockNumber() {
    Map<String, Value> fields = new HashMap<>(((Value.Rec) value).fields());
    fields.remove("position");
    return new Reply(status, Value.record(fields), item, saveable);
  }

  /** Returns whether the command was not carried out, and so changed nothing. */
  public boolean isRefusal() {
    // Spacing may get some way before it meets a block that cannot be decrypted.
    return status.matches("[2567]/.*|status (08|18|28)h") && !status.startsWith("7/74/");
  }

  /** Returns whether the drive called the command illegal. */
  public boolean isIllegalRequest() {
    return status.startsWith("5/");
  }

  /** Returns why the models have nothing to say about this status, if so. */
  public Optional<String> beyondTheModels(ScsiCommand command) {
    int opcode = command.cdb().length == 0 ? -1 : command.cdb()[0] & 0xFF;
    Optional<String> obstacle = ScsiStatus.obstacle(opcode, status);
    if (obstacle.isPresent()) {
      return obstacle;
    } else if (ScsiStatus.isTransient(status)) {
      return Optional.of("the drive was busy, and did not carry it out (" + status + ")");
    } else if (status.startsWith("D/") && (opcode == Cdb.WRITE || opcode == Cdb.WRITE_FILEMARKS)) {
      return Optional.of("the models' volumes have no end");
    }
    return status.equals(Statuses.UNKNOWN_OPCODE) && OPTIONAL.contains(opcode)
        ? Optional.of("the drive lacks this optional command")
        : Optional.empty();
  }

  private static Value page(ScsiCommand command, ModeList list) {
    Cdb cdb = new Cdb(command);
    Map<String, Value> fields = new HashMap<>();
    list.writeProtected().ifPresent(wp -> fields.put("wp", Value.of(wp)));
    list.configurations().stream()
        .findFirst()
        .ifPresent(page -> fields.put("bits", ModeCommands.value(page.bits())));
    boolean hasRoom = Math.min(cdb.modeLength(), command.length()) >= 64;
    return cdb.asksForPage10h() && hasRoom && !fields.containsKey("bits")
        ? TapeAdapter.status("no whole page 10h")
        : good(fields);
  }

  private static Value controlPage(ModeList list) {
    Map<String, Value> fields = new HashMap<>();
    list.writeProtected().ifPresent(wp -> fields.put("wp", Value.of(wp)));
    list.controls().stream().findFirst().ifPresent(swp -> fields.put("swp", Value.of(swp)));
    return good(fields);
  }

  private static Value position(byte[] data) {
    return PositionData.of(data)
        .map(at -> good(Map.of("bop", Value.of(at.bop()), "position", Value.of((int) at.block()))))
        .orElse(TapeAdapter.status("position unknown"));
  }

  private static Value good(Map<String, Value> fields) {
    Map<String, Value> all = new HashMap<>(fields);
    all.put("status", Value.of(Statuses.GOOD));
    return Value.record(all);
  }
}
