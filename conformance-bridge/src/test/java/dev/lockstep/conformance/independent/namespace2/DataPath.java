package dev.lockstep.conformance.independent.namespace2;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The I/O commands of one controller. */
record DataPath(Subsystem subsystem, Firmware firmware, int port) {
  static final int FLUSH = 0x00;
  static final int WRITE = 0x01;
  static final int READ = 0x02;
  static final int COMPARE = 0x05;
  static final int WRITE_ZEROES = 0x08;
  static final int DATASET = 0x09;
  static final int VERIFY = 0x0C;
  static final int FUA = 1 << 30;
  static final int DEALLOCATE = 4;

  /** The largest transfer, as a power of two of 4 KiB pages. */
  static final int MDTS = 6;

  Completion execute(AdminCommand command) {
    int opcode = command.opcode();
    if (!supports(opcode)) {
      return Completion.of(Status.INVALID_OPCODE);
    }
    if (opcode == FLUSH) {
      return Completion.of(flush(command.nsid()));
    }
    Namespace namespace = subsystem.active(port, command.nsid());
    if (namespace == null) {
      return Completion.of(subsystem.missing(command.nsid()));
    }
    int fields =
        opcode == DATASET ? checkRanges(namespace, command) : checkBlocks(namespace, command);
    boolean barred = namespace.gateShut(port) && isGuarded(command);
    int status = firmware.firstError(fields, barred ? Status.WRITE_PROTECTED : Status.OK);
    if (status == Status.OK) {
      return transfer(namespace.media, command);
    }
    if (firmware.has(Fault.REFUSED_WRITE_CACHED) && opcode == WRITE && fields == Status.OK) {
      write(namespace.media, command);
    }
    return Completion.of(status);
  }

  private boolean supports(int opcode) {
    return switch (opcode) {
      case FLUSH, WRITE, READ -> true;
      case COMPARE -> firmware.has(Trait.COMPARE);
      case WRITE_ZEROES -> firmware.has(Trait.WRITE_ZEROES);
      case DATASET -> firmware.has(Trait.DATASET);
      case VERIFY -> firmware.has(Trait.VERIFY);
      default -> false;
    };
  }

  private boolean isGuarded(AdminCommand command) {
    return switch (command.opcode()) {
      case WRITE -> !(firmware.has(Fault.FUA_UNGUARDED) && (command.cdw(12) & FUA) != 0);
      case WRITE_ZEROES -> !firmware.has(Fault.ZEROES_UNGUARDED);
      case DATASET ->
          firmware.has(Fault.DEALLOCATE_WITH_HINT)
              ? (command.cdw(11) & 7) == DEALLOCATE
              : (command.cdw(11) & DEALLOCATE) != 0;
      case VERIFY -> firmware.has(Fault.VERIFY_REFUSED);
      default -> false;
    };
  }

  private int flush(int nsid) {
    List<Namespace> targets = subsystem.named(port, nsid);
    if (nsid == Subsystem.BROADCAST ? !firmware.has(Trait.FLUSH_ALL) : targets.isEmpty()) {
      return subsystem.missing(nsid);
    }
    for (Namespace namespace : targets) {
      if (!namespace.gateShut(port)) {
        namespace.media.commit();
      } else if (firmware.has(Fault.FLUSH_REFUSED)) {
        return Status.WRITE_PROTECTED;
      }
    }
    return Status.OK;
  }

  private int checkBlocks(Namespace namespace, AdminCommand command) {
    int bytes = count(command) << firmware.blockShift();
    boolean sends = command.opcode() == WRITE || command.opcode() == COMPARE;
    if (((sends || command.opcode() == READ) && bytes > 4096 << MDTS)
        || (sends && command.data().length < bytes)) {
      return Status.INVALID_FIELD;
    }
    return namespace.holds(lba(command), count(command)) ? Status.OK : Status.OUT_OF_RANGE;
  }

  private static int checkRanges(Namespace namespace, AdminCommand command) {
    if (command.data().length < rangeBytes(command)) {
      return Status.INVALID_FIELD;
    }
    boolean inside = ranges(command).stream().allMatch(r -> namespace.holds(r.lba(), r.count()));
    return inside ? Status.OK : Status.OUT_OF_RANGE;
  }

  private Completion transfer(Media media, AdminCommand command) {
    int opcode = command.opcode();
    if (opcode == READ) {
      return Bytes.reply(command, media.read(lba(command), count(command)));
    }
    if (opcode == COMPARE) {
      byte[] held = media.read(lba(command), count(command));
      boolean same = Arrays.equals(held, Arrays.copyOf(command.data(), held.length));
      return Completion.of(same ? Status.OK : Status.MISCOMPARE);
    }
    if (opcode == WRITE || opcode == WRITE_ZEROES) {
      write(media, command);
    } else if (opcode == DATASET
        && (command.cdw(11) & DEALLOCATE) != 0
        && !firmware.has(Trait.DEALLOCATE_IGNORED)) {
      ranges(command).forEach(range -> media.deallocate(range.lba(), range.count()));
    }
    return Completion.of(Status.OK);
  }

  private void write(Media media, AdminCommand command) {
    int size = 1 << firmware.blockShift();
    boolean cached = subsystem.cacheOn[port] && (command.cdw(12) & FUA) == 0;
    byte[] zeros = new byte[size];
    for (int i = 0; i < count(command); i++) {
      byte[] block =
          command.opcode() == WRITE
              ? Arrays.copyOfRange(command.data(), i * size, (i + 1) * size)
              : zeros;
      media.write(lba(command) + i, block, cached);
    }
  }

  private record Range(long lba, long count) {}

  private static List<Range> ranges(AdminCommand command) {
    ByteBuffer list = Bytes.view(command.data());
    List<Range> ranges = new ArrayList<>();
    for (int at = 0; at < rangeBytes(command); at += 16) {
      ranges.add(new Range(list.getLong(at + 8), Integer.toUnsignedLong(list.getInt(at + 4))));
    }
    return ranges;
  }

  private static int rangeBytes(AdminCommand command) {
    return 16 * ((command.cdw(10) & 0xFF) + 1);
  }

  private static long lba(AdminCommand command) {
    return (long) command.cdw(11) << 32 | Integer.toUnsignedLong(command.cdw(10));
  }

  private static int count(AdminCommand command) {
    return (command.cdw(12) & 0xFFFF) + 1;
  }
}
