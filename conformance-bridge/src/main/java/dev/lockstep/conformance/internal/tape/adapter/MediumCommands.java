package dev.lockstep.conformance.internal.tape.adapter;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Dice;
import dev.lockstep.conformance.internal.adapter.Form;
import dev.lockstep.conformance.internal.adapter.Responses;
import dev.lockstep.conformance.internal.tape.adapter.Bus.Sender;
import dev.lockstep.conformance.internal.tape.wire.Cdb;
import dev.lockstep.conformance.internal.tape.wire.PositionData;
import dev.lockstep.conformance.internal.tape.wire.Statuses;
import dev.lockstep.conformance.internal.tape.wire.TapeVariant;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The commands that write, read and position. No two records of a run are alike, so a write that
 * was refused shows if it reaches the medium.
 */
public final class MediumCommands {
  public static final ScsiCommand REWIND = Cdb.counted(Cdb.REWIND, 0, 0);
  static final ScsiCommand TEST_UNIT_READY = Cdb.counted(Cdb.TEST_UNIT_READY, 0, 0);
  static final ScsiCommand LOAD = Cdb.counted(Cdb.LOAD_UNLOAD, 0, 1);
  static final ScsiCommand UNLOAD = Cdb.counted(Cdb.LOAD_UNLOAD, 0, 0);
  static final ScsiCommand FILEMARK_WRITE = Cdb.counted(Cdb.WRITE_FILEMARKS, 0, 1);
  public static final ScsiCommand READ_POSITION =
      Cdb.of(Cdb.READ_POSITION, 0, 0, 0, 0, 0, 0, 0, 0, 0).receiving(PositionData.SIZE);

  /** Without Hold, many drives eject the cartridge. */
  static final ScsiCommand UNLOAD_AND_HOLD = Cdb.counted(Cdb.LOAD_UNLOAD, 0, 8);

  private static final Value FILEMARK = Value.of("filemark");
  private static final Value RECORD = Value.of("record");

  /** More than any model writes, and so the end of reading a drive that never gets to the end. */
  private static final int MOST_ITEMS = 8;

  private static final int FIXED_BLOCK = 512;

  /** What reading came to: the items, and GOOD or the status that stopped it. */
  record Reading(List<Value> items, String status) {
    boolean isBlank() {
      return items.isEmpty() && status.equals(Statuses.GOOD);
    }
  }

  private record Sight(List<Value> items, int position) {
    Map<String, Value> fields() {
      return Map.of(
          "status",
          Value.of(Statuses.GOOD),
          "data",
          Value.seq(items),
          "position",
          Value.of(position));
    }
  }

  private record Position(boolean bop, int block) {
    Map<String, Value> fields() {
      return Map.of(
          "status", Value.of(Statuses.GOOD), "bop", Value.of(bop), "position", Value.of(block));
    }
  }

  private final Bus bus;
  private final Dice dice;
  private final boolean holdsOthersData;
  private final int recordSize;
  private final ScsiCommand read;
  private final Map<ByteBuffer, Value> written = new HashMap<>();
  private final Responses<Sight> sights = new Responses<>(Sight::fields);
  private final Responses<Position> positions = new Responses<>(Position::fields);

  private boolean expectsStrangers;
  private boolean holds;
  private int records;

  MediumCommands(Bus bus, Dice dice, boolean holdsOthersData) {
    expectsStrangers = holdsOthersData;
    holds = holdsOthersData;
    this.bus = bus;
    this.dice = dice;
    this.holdsOthersData = holdsOthersData;
    recordSize = 4 * dice.forValue(RECORD).nextInt(8, 129);
    read = Cdb.counted(Cdb.READ, 0, recordSize).receiving(recordSize);
  }

  public static ScsiCommand erase(boolean toTheEnd) {
    return Cdb.counted(Cdb.ERASE, toTheEnd ? 1 : 0, 0);
  }

  static ScsiCommand spaceBlocks(int count) {
    return Cdb.counted(Cdb.SPACE, 0, count);
  }

  /** Starts the records from the first again. Records that are on the tape stay known. */
  void restart() {
    if (!holdsOthersData) {
      written.clear();
      records = 0;
    }
  }

  /** Takes note that whatever else the tape held is gone. */
  void expectOnlyOwnRecords() {
    expectsStrangers = false;
  }

  /** Returns whether a tape holds no more than a test with this seed may leave on it. */
  boolean couldHaveWritten(List<ByteBuffer> items) {
    return items.size() <= MOST_ITEMS
        && items.stream().allMatch(item -> item.limit() == 0 || item.limit() == recordSize);
  }

  /** Sets Hold in every UNLOAD from now on. */
  void unloadWithHold() {
    holds = true;
  }

  boolean unloadsWithHold() {
    return holds;
  }

  ScsiCommand unload() {
    return holds ? UNLOAD_AND_HOLD : UNLOAD;
  }

  Supplier<Value> write(Value request, Form form) {
    if (request.field("item").equals(FILEMARK)) {
      return command(request, FILEMARK_WRITE, form);
    }
    return () -> TapeAdapter.status(writeRecord(Sender.of(request), form));
  }

  /** Writes the next record, and returns the status. It is known by as much as a READ asks for. */
  String writeRecord(Sender sender, Form form) {
    boolean fixed = form.has(TapeVariant.FIXED);
    byte[] record = new byte[fixed ? FIXED_BLOCK : lengthIn(form)];
    dice.forValue(Value.of(records++)).nextBytes(record);
    if (form.has(TapeVariant.RECORD_00) || form.has(TapeVariant.RECORD_FF)) {
      Arrays.fill(record, (byte) (form.has(TapeVariant.RECORD_00) ? 0 : -1));
    }
    ByteBuffer known = ByteBuffer.wrap(Arrays.copyOf(record, Math.min(record.length, recordSize)));
    // A form may make two records alike. One that was written stays so, even if the other is
    // refused.
    ScsiCommand write =
        Cdb.counted(Cdb.WRITE, fixed ? 1 : 0, fixed ? 1 : record.length).sending(record);
    String status = Statuses.of(write, bus.send(sender, write));
    written.merge(
        known,
        status.equals(Statuses.GOOD) ? RECORD : Value.of("refused record"),
        (earlier, now) -> earlier.equals(RECORD) ? earlier : now);
    return status;
  }

  Supplier<Value> move(Value request, Form form) {
    Supplier<Value> move =
        command(
            request,
            switch (request.field("to").asString()) {
              case "next by reading" -> read;
              case "next" -> spaceBlocks(1);
              case "previous" -> spaceBlocks(-1);
              case "next filemark" -> Cdb.counted(Cdb.SPACE, 1, 1);
              case "end of data" -> Cdb.counted(Cdb.SPACE, 3, 0);
              default -> REWIND;
            },
            form);
    if (Stream.of(TapeVariant.LOCATE_10, TapeVariant.LOCATE_16, TapeVariant.SPACE_BACK)
        .noneMatch(form::has)) {
      return move;
    }
    // A blank tape may have no block 0, and running into its beginning is told in many ways.
    return () ->
        Optional.of(move.get())
            .filter(
                response ->
                    !response.has("status")
                        || !response.field("status").asString().matches("[038]/.*"))
            .orElseGet(command(request, REWIND, Form.PLAIN));
  }

  /** A command whose answer is its status. With IMMED, the next command may have to tell that. */
  Supplier<Value> command(Value request, ScsiCommand plain, Form form) {
    Sender sender = Sender.of(request);
    ScsiCommand command = TapeVariant.apply(form, plain);
    return () -> {
      ScsiResponse response = bus.send(sender, command);
      if (form.has(TapeVariant.IMMED) && response.status() == 0) {
        ScsiResponse next = bus.send(sender, TEST_UNIT_READY);
        response = Statuses.isDeferred(next) ? next : response;
      }
      return TapeAdapter.status(Statuses.of(command, response));
    };
  }

  Supplier<Value> readPosition(Value request) {
    Sender sender = Sender.of(request);
    return () -> {
      ScsiResponse response = bus.send(sender, READ_POSITION);
      Optional<PositionData> position = positionIn(response);
      if (position.isEmpty()) {
        return TapeAdapter.status(
            response.status() == 0 ? "position unknown" : Statuses.of(response));
      }
      return positions.of(new Position(position.get().bop(), (int) position.get().block()));
    };
  }

  /**
   * Reads to the end, which tells the position, then reads everything, and then reads up to the
   * position again. It never spaces, so that a fault in SPACE is seen for what it is.
   */
  Value readBack() {
    Reading ahead = read(MOST_ITEMS);
    Reading all = ahead.status().equals(Statuses.GOOD) ? readFromStart(MOST_ITEMS) : ahead;
    int position = all.items().size() - ahead.items().size();
    if (all.status().equals(Statuses.GOOD) && !ahead.items().isEmpty()) {
      all = new Reading(all.items(), readFromStart(position).status());
    }
    return answer(all, position);
  }

  /** Reads the first item of a tape of any length, from BOP0, and goes back there. */
  Reading readFirst() {
    Reading first = read(1);
    return first.status().equals(Statuses.GOOD)
        ? new Reading(first.items(), bus.status(REWIND))
        : first;
  }

  /** Reads the whole of a short tape or else its first item, from BOP0, and goes back there. */
  Reading readAtBop(boolean whole) {
    Reading reading = read(whole ? MOST_ITEMS : 1);
    if (!reading.isBlank()) {
      bus.insist(REWIND);
    }
    return reading;
  }

  Value answer(Reading reading, int position) {
    return reading.status().equals(Statuses.GOOD)
        ? sights.of(new Sight(reading.items(), position))
        : TapeAdapter.status(reading.status());
  }

  private Reading readFromStart(int most) {
    String status = bus.status(REWIND);
    return status.equals(Statuses.GOOD) ? read(most) : new Reading(List.of(), status);
  }

  private Reading read(int most) {
    List<Value> items = new ArrayList<>();
    while (items.size() < most) {
      ScsiResponse response = bus.send(Sender.FIRST, read);
      String status = Statuses.of(response);
      if (Statuses.isEndOfData(status)) {
        break;
      }
      if (!Statuses.matches(Statuses.NO_REFUSAL, status)) {
        return new Reading(items, status);
      }
      Value stranger = expectsStrangers ? RECORD : Value.of("unknown record");
      items.add(
          Statuses.isFilemark(status)
              ? FILEMARK
              : written.getOrDefault(recordIn(response), stranger));
    }
    return new Reading(items, Statuses.GOOD);
  }

  /** A drive may fill the room that a short record leaves. */
  private ByteBuffer recordIn(ScsiResponse response) {
    byte[] data = response.data();
    int length = recordSize - Statuses.residue(response.sense()).orElse(0);
    return ByteBuffer.wrap(data, 0, Math.max(0, Math.min(data.length, length)));
  }

  private int lengthIn(Form form) {
    return Stream.of(TapeVariant.TINY_RECORD, TapeVariant.RECORD_OF_256, TapeVariant.RECORD_OF_64K)
        .filter(form::has)
        .map(variant -> Integer.parseInt(variant.value()))
        .findFirst()
        .orElse(recordSize);
  }

  static Optional<PositionData> positionIn(ScsiResponse response) {
    return PositionData.of(response.data()).filter(data -> response.status() == 0);
  }
}
