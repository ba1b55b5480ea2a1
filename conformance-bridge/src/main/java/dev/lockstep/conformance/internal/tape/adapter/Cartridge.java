package dev.lockstep.conformance.internal.tape.adapter;

import dev.lockstep.conformance.internal.device.Attempts;
import dev.lockstep.conformance.internal.device.Difference;
import dev.lockstep.conformance.internal.device.SnapshotFields;
import dev.lockstep.conformance.internal.tape.wire.Cdb;
import dev.lockstep.conformance.internal.tape.wire.PositionData;
import dev.lockstep.conformance.internal.tape.wire.Statuses;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeEvent;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;

/** The cartridge that a drive is tested with, when the drive is not disposable. */
final class Cartridge {
  /** Where the cartridge was found. */
  enum Place {
    MOUNTED,
    DEMOUNTED,
    /** The drive was empty, and volume 0 is put in for the test. */
    BORROWED,
    NONE
  }

  /** A place on the tape, as READ POSITION gives it. */
  record Position(int partition, long block) {}

  private static final int MOST_BLOCKS = (1 << 23) - 1;
  private static final int SERIAL_NUMBER = 0x0401;

  /** What an empty drive answers to LOAD. Any other refusal may come from a cartridge. */
  private static final List<String> EMPTY = List.of("2/3A/xx", "2/04/00", "2/04/03");

  private final Bus bus;
  private final MediumCommands medium;

  /** Whether the tape was last seen outside partition 0, which REWIND does not leave. */
  private boolean inOtherPartition;

  Cartridge(Bus bus, MediumCommands medium) {
    this.bus = bus;
    this.medium = medium;
  }

  boolean isMounted() {
    return bus.insist(MediumCommands.TEST_UNIT_READY).status() == 0;
  }

  /** Returns whether volume 0 can be put into an empty drive, and taken out again. */
  boolean canBeBorrowed() {
    return bus.offers(TapeEvent.INSERT)
        && bus.offers(TapeEvent.REMOVE)
        && bus.device().volumes() > 0;
  }

  /** Mounts a volume that is not mounted, which is the only way to tell it from none. */
  Place find() {
    String status = load();
    if (status.equals(Statuses.GOOD)) {
      return Place.DEMOUNTED;
    }
    return isEmpty(status) && canBeBorrowed() ? Place.BORROWED : Place.NONE;
  }

  /**
   * Leaves the volume mounted at BOP0 with its own tab, wherever the test has left it.
   *
   * @throws IllegalStateException if it cannot
   */
  void mount(Place place) {
    if (place == Place.NONE) {
      return;
    }
    if (place == Place.BORROWED && !bus.holds(0, false)) {
      remove();
      bus.insert(0, false);
    }
    String status = load();
    if (status.equals(Statuses.GOOD) && bus.insist(MediumCommands.REWIND).status() != 0) {
      // It is not as ready as it says.
      status = bus.status(MediumCommands.LOAD);
    }
    if (!status.equals(Statuses.GOOD)) {
      throw new IllegalStateException("the cartridge cannot be loaded again: LOAD gets " + status);
    }
    if (inOtherPartition) {
      bus.insist(locate(new Position(0, 0), true));
      inOtherPartition = false;
    }
  }

  /** Leaves the cartridge where it was found, and returns what differs all the same. */
  Optional<Difference> leave(Place place, Optional<Position> position) {
    return switch (place) {
      case MOUNTED -> position.flatMap(this::moveTo);
      case DEMOUNTED -> demount();
      case BORROWED -> {
        remove();
        yield Optional.empty();
      }
      case NONE -> Optional.empty();
    };
  }

  Optional<Position> position() {
    Optional<PositionData> data =
        MediumCommands.positionIn(bus.insist(MediumCommands.READ_POSITION));
    inOtherPartition = data.isPresent() && data.get().partition() != 0;
    return data.map(at -> new Position(at.partition(), at.block()));
  }

  /** Returns the serial number in the cartridge's memory, or "" if there is none. */
  String serialNumber() {
    ScsiResponse response =
        bus.insist(
            Cdb.of(
                    Cdb.READ_ATTRIBUTE,
                    0,
                    0,
                    0,
                    0,
                    0,
                    0,
                    0,
                    SERIAL_NUMBER >> 8,
                    SERIAL_NUMBER,
                    0,
                    0,
                    0,
                    41,
                    0,
                    0)
                .receiving(41));
    byte[] data = response.data();
    return response.status() == 0
            && data.length > 9
            && ByteBuffer.wrap(data).getChar(4) == SERIAL_NUMBER
        ? SnapshotFields.text(data, 9, 32)
        : "";
  }

  private String load() {
    if (isMounted()) {
      return Statuses.GOOD;
    }
    return Attempts.until(
        // Putting the drive back has attempts of its own.
        status ->
            status.equals(Statuses.GOOD) || isEmpty(status) || bus.path().meter().isPuttingBack(),
        () -> {
          String status = bus.status(MediumCommands.LOAD);
          return status.equals(Statuses.GOOD)
              ? Statuses.of(bus.insist(MediumCommands.TEST_UNIT_READY))
              : status;
        });
  }

  private void remove() {
    if (bus.isOccupied().orElseGet(() -> !isEmpty(load()))) {
      bus.event(TapeEvent.REMOVE);
    }
  }

  /** A drive that cannot unload without ejecting keeps its volume mounted. */
  private Optional<Difference> demount() {
    if (!isMounted()) {
      return Optional.empty();
    }
    String status = Statuses.of(bus.insist(medium.unload()));
    return status.equals(Statuses.GOOD)
        ? Optional.empty()
        : Optional.of(
            Difference.lasting("the volume is mounted, since UNLOAD gets " + status + "."));
  }

  /** A drive without LOCATE is spaced, for as long as it gets further: each filemark stops it. */
  private Optional<Difference> moveTo(Position target) {
    if (!target.equals(new Position(0, 0))) {
      bus.status(locate(target, target.partition() != 0));
    }
    long at = position().map(Position::block).orElse(0L);
    for (long before = -1;
        at < target.block() && at > before;
        at = position().map(Position::block).orElse(at)) {
      before = at;
      bus.path().progress("moving the tape to block " + target.block());
      bus.status(MediumCommands.spaceBlocks((int) Math.min(target.block() - at, MOST_BLOCKS)));
    }
    return position().equals(Optional.of(target))
        ? Optional.empty()
        : Optional.of(
            Difference.mendable(
                "the tape is not at block " + target.block() + ", so position it before writing."));
  }

  private static ScsiCommand locate(Position to, boolean changePartition) {
    int block = (int) to.block();
    return Cdb.of(
        Cdb.LOCATE_10,
        changePartition ? 2 : 0,
        0,
        block >> 24,
        block >> 16,
        block >> 8,
        block,
        0,
        to.partition(),
        0);
  }

  private static boolean isEmpty(String status) {
    return EMPTY.stream().anyMatch(code -> Statuses.matches(code, status));
  }
}
