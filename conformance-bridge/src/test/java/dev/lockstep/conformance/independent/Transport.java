package dev.lockstep.conformance.independent;

import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The commands that read, write or position a volume. */
final class Transport {
  static final int READ = 0x08;
  static final int WRITE = 0x0A;
  static final int WRITE_FILEMARKS = 0x10;
  static final int ERASE = 0x19;

  private static final byte[] NOTHING = new byte[0];

  private final TapeBuild build;
  private final Deck deck;

  // History that only faults consult.
  private boolean streaming;
  private boolean justRefused;
  private int firstRefusal;

  Transport(TapeBuild build, Deck deck) {
    this.build = build;
    this.deck = deck;
  }

  ScsiResponse write(int initiator, ScsiCommand command) {
    byte[] cdb = command.cdb();
    int count = count(cdb);
    List<Integer> errors = new ArrayList<>();
    if (cdb[0] == WRITE && ((cdb[1] & 1) != 0 || count > command.data().length)) {
      errors.add(Sense.BAD_CDB);
    }
    if (!deck.mounted) {
      errors.add(deck.notReady()); // TP-20
    }
    int causes = enforced(initiator, cdb);
    justRefused = causes != 0 && deck.mounted;
    if (causes != 0) {
      errors.add(refuse(cdb, causes)); // TP-2
    }
    streaming = errors.isEmpty() && cdb[0] == WRITE;
    if (!errors.isEmpty()) {
      return Sense.response(build, build.oneOf(errors));
    }
    if (cdb[0] == ERASE) {
      deck.volume.truncate(deck.position);
      if (build.takes(TapePoint.POSITION_AFTER_ERASE, "rewound")) {
        deck.rewind();
      }
    } else if (count > 0) {
      deck.volume.truncate(deck.position);
      deck.volume.objects.addAll(
          cdb[0] == WRITE
              ? List.of(Arrays.copyOf(command.data(), count))
              : Collections.nCopies(count, NOTHING));
      deck.position = deck.volume.objects.size();
    }
    return ScsiResponse.good(NOTHING);
  }

  /** Reads or moves, which works under every cause (TP-3). */
  ScsiResponse move(ScsiCommand command) {
    byte[] cdb = command.cdb();
    boolean stalled = justRefused && build.has(TapeFault.REWIND_IGNORED_AFTER_REFUSED_WRITE);
    settle();
    if (!deck.mounted) {
      boolean lax = cdb[0] == 0x01 && build.has(TapeFault.REWIND_NEEDS_NO_VOLUME);
      return Sense.response(build, lax ? Sense.NONE : deck.notReady()); // TP-20
    }
    if (cdb[0] == READ) {
      return read(command);
    }
    if (cdb[0] == 0x11) {
      return space(cdb[1] & 0x0F, count(cdb) << 8 >> 8);
    }
    if (!stalled) {
      deck.rewind();
    }
    return ScsiResponse.good(NOTHING);
  }

  ScsiResponse readPosition(ScsiCommand command) {
    if (!deck.mounted) {
      return Sense.response(build, deck.notReady());
    }
    if ((command.cdb()[1] & 0x1F) > 1) {
      return Sense.response(build, Sense.BAD_CDB);
    }
    boolean known = build.takes(TapePoint.BLOCK_NUMBER, "known");
    int number = known ? deck.position : 0;
    ByteBuffer data = ByteBuffer.allocate(20).putInt(4, number).putInt(8, number);
    data.put(0, (byte) ((deck.position == 0 ? 0x80 : 0) | (known ? 0 : 4)));
    return ScsiResponse.good(Arrays.copyOf(data.array(), Math.min(20, command.length())));
  }

  /** Ends a run of writes. */
  void settle() {
    streaming = false;
    justRefused = false;
  }

  private int enforced(int initiator, byte[] cdb) {
    int ignored = 0;
    if (build.has(TapeFault.FILEMARKS_IGNORE_ASSOC) && cdb[0] == WRITE_FILEMARKS
        || build.has(TapeFault.SECOND_INITIATOR_IGNORES_ASSOC) && initiator == 1) {
      ignored = Cause.ASSOC;
    } else if (build.has(TapeFault.ERASE_IGNORES_PERST) && cdb[0] == ERASE) {
      ignored = Cause.PERST;
    } else if (build.has(TapeFault.LONG_ERASE_IGNORES_PERM) && cdb[0] == ERASE) {
      ignored = (cdb[1] & 1) * Cause.PERM;
    } else if (build.has(TapeFault.SWP_UNCHECKED_WHILE_STREAMING) && streaming
        || build.has(TapeFault.RETRIED_WRITE_IGNORES_SWP) && justRefused) {
      ignored = Cause.SWP;
    }
    return deck.causes() & ~ignored;
  }

  private int refuse(byte[] cdb, int causes) {
    if (build.has(TapeFault.REFUSED_WRITE_TRUNCATES) && cdb[0] == WRITE && deck.mounted) {
      deck.volume.truncate(deck.position);
    }
    int code = Sense.protectedBy(build, causes);
    firstRefusal = firstRefusal == 0 ? code : firstRefusal;
    return build.has(TapeFault.REFUSAL_NAMES_AN_EARLIER_CAUSE) ? firstRefusal : code;
  }

  private ScsiResponse read(ScsiCommand command) {
    int flags = command.cdb()[1];
    int wanted = count(command.cdb());
    if ((flags & 1) != 0) {
      return Sense.response(build, Sense.BAD_CDB); // The block length is 0, so none is fixed.
    }
    if (build.has(TapeFault.READ_REFUSED_UNDER_PERM) && Cause.any(deck.causes(), Cause.PERM)) {
      return Sense.response(build, Sense.PERMANENT);
    }
    if (wanted == 0) {
      return ScsiResponse.good(NOTHING);
    }
    if (deck.position == deck.volume.objects.size()) {
      return Sense.response(build, Sense.END_OF_DATA, wanted, NOTHING);
    }
    byte[] block = deck.volume.objects.get(deck.position++);
    if (block.length == 0) {
      return Sense.response(build, Sense.FILEMARK, wanted, NOTHING);
    }
    boolean reported =
        block.length != wanted
            && (flags & 2) == 0
            && build.takes(TapePoint.WRONG_READ_LENGTH, "reported");
    byte[] data = Arrays.copyOf(block, Math.min(block.length, Math.min(wanted, command.length())));
    return Sense.response(
        build, reported ? Sense.WRONG_LENGTH : Sense.NONE, wanted - block.length, data);
  }

  private ScsiResponse space(int code, int count) {
    List<byte[]> objects = deck.volume.objects;
    if (build.has(TapeFault.SPACE_REFUSED_UNDER_TAB) && deck.tab) {
      return Sense.response(build, Sense.PROTECTED);
    }
    if (code == 3) {
      deck.position = objects.size();
      return ScsiResponse.good(NOTHING);
    }
    if (code > 1) {
      return Sense.response(build, Sense.BAD_CDB);
    }
    deck.spacedBack |= count < 0 && deck.position > 0;
    int left = Math.abs(count);
    while (left > 0) {
      if (deck.position == (count > 0 ? objects.size() : 0)) {
        return Sense.response(
            build, count > 0 ? Sense.END_OF_DATA : Sense.BEGINNING, left, NOTHING);
      }
      boolean filemark = objects.get(count > 0 ? deck.position++ : --deck.position).length == 0;
      if (filemark && code == 0) {
        return Sense.response(build, Sense.FILEMARK, left, NOTHING);
      }
      left -= filemark || code == 0 ? 1 : 0;
    }
    return ScsiResponse.good(NOTHING);
  }

  private static int count(byte[] cdb) {
    return ByteBuffer.wrap(cdb).getInt(1) & 0xFFFFFF;
  }
}
