package dev.lockstep.conformance.internal.tape.adapter;

import dev.lockstep.conformance.internal.device.Attempts;
import dev.lockstep.conformance.internal.tape.adapter.Bus.Sender;
import dev.lockstep.conformance.internal.tape.wire.Cdb;
import dev.lockstep.conformance.internal.tape.wire.ScsiStatus;
import dev.lockstep.conformance.internal.tape.wire.Statuses;
import dev.lockstep.conformance.internal.vectors.Bytes;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** Copies all that a short tape holds, and writes it back. A filemark is an item with no bytes. */
record TapeContents(Bus bus) {
  private static final int MOST_BYTES = 64 << 20;
  private static final int MOST_ITEMS = 4096;

  /** Every host adapter and every sg_raw moves this much. */
  private static final int USUAL_RECORD = 64 << 10;

  /** The most that sg_raw moves. */
  private static final int LARGEST_RECORD = 1 << 20;

  private static final String TOO_MUCH = "the tape holds more than 64 MiB or 4,096 records";
  private static final String WRONG_LENGTH = "0/00/00";

  /**
   * What reading a tape came to.
   *
   * @param failure why the items are not all that it holds, if so
   * @param isNew whether it has never been written, and so lacks even an end of data
   */
  record Copy(List<ByteBuffer> items, Optional<String> failure, boolean isNew) {
    static Copy failed(String why) {
      return new Copy(List.of(), Optional.of(why), false);
    }

    boolean holds(List<ByteBuffer> others) {
      return failure.isEmpty() && items.equals(others);
    }
  }

  /** Reads the tape from BOP0, again if that fails, and rewinds it. */
  Copy read() {
    bus.path().progress("reading the tape");
    Copy copy =
        Attempts.until(
            each -> each.failure().filter(why -> !why.equals(TOO_MUCH)).isEmpty(),
            () -> read(USUAL_RECORD));
    bus.insist(MediumCommands.REWIND);
    return copy;
  }

  /** Writes items from BOP0, until one is refused, and rewinds the tape. */
  void write(List<ByteBuffer> items) {
    bus.path().progress("writing the copy of the tape");
    boolean good = bus.insist(MediumCommands.REWIND).status() == 0;
    if (good && items.isEmpty()) {
      bus.status(MediumCommands.erase(false));
    }
    for (int i = 0; good && i < items.size(); i++) {
      good = bus.status(writing(items.get(i))).equals(Statuses.GOOD);
    }
    bus.insist(MediumCommands.REWIND);
  }

  /** Returns what it takes to write some items again: the largest record, and a filemark. */
  static List<ByteBuffer> specimens(List<ByteBuffer> items) {
    return Stream.concat(
            items.stream()
                .filter(ByteBuffer::hasRemaining)
                .max(Comparator.comparingInt(ByteBuffer::limit))
                .stream(),
            items.stream().filter(item -> !item.hasRemaining()).limit(1))
        .toList();
  }

  static ScsiCommand writing(ByteBuffer item) {
    return item.hasRemaining()
        ? Cdb.counted(Cdb.WRITE, 0, item.limit()).sending(Bytes.of(item))
        : MediumCommands.FILEMARK_WRITE;
  }

  /** Goes to the end of some items that the tape begins with, and returns whether it got there. */
  boolean pass(List<ByteBuffer> items) {
    boolean good = bus.insist(MediumCommands.REWIND).status() == 0;
    for (int i = 0; good && i < items.size(); i++) {
      int length = Math.max(items.get(i).limit(), Integer.BYTES);
      String status = bus.status(Cdb.counted(Cdb.READ, 0, length).receiving(length));
      good =
          items.get(i).hasRemaining() ? status.equals(Statuses.GOOD) : Statuses.isFilemark(status);
    }
    return good;
  }

  private Copy read(int buffer) {
    String rewound = bus.status(MediumCommands.REWIND);
    if (!rewound.equals(Statuses.GOOD)) {
      return Copy.failed("REWIND gets " + rewound);
    }
    List<ByteBuffer> items = new ArrayList<>();
    for (long bytes = 0; items.size() <= MOST_ITEMS && bytes <= MOST_BYTES; ) {
      ScsiResponse response =
          bus.send(Sender.FIRST, Cdb.counted(Cdb.READ, 0, buffer).receiving(buffer));
      String status = Statuses.of(response);
      boolean isNew = items.isEmpty() && status.equals(Statuses.NO_END_OF_DATA);
      if (Statuses.isEndOfData(status) || isNew) {
        return new Copy(items, Optional.empty(), isNew);
      } else if (Statuses.isFilemark(status)) {
        items.add(ByteBuffer.allocate(0));
        continue;
      } else if (!status.equals(Statuses.GOOD) && !status.equals(WRONG_LENGTH)) {
        return Copy.failed(ScsiStatus.obstacle(Cdb.READ, status).orElse("READ gets " + status));
      }
      OptionalInt residue = Statuses.residue(response.sense());
      long length =
          residue.isPresent() ? (long) buffer - residue.getAsInt() : response.data().length;
      if (length > buffer) {
        return length > LARGEST_RECORD
            ? Copy.failed("a record has more than 1 MiB")
            : read(Integer.highestOneBit((int) length - 1) * 2);
      } else if (length <= 0 || length > response.data().length) {
        return Copy.failed("READ does not return a whole record");
      }
      items.add(ByteBuffer.wrap(Arrays.copyOf(response.data(), (int) length)));
      bytes += length;
    }
    return Copy.failed(TOO_MUCH);
  }
}
