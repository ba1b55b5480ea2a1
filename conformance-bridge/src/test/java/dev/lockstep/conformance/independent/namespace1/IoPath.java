package dev.lockstep.conformance.independent.namespace1;

import static dev.lockstep.conformance.independent.namespace1.Subsystem.ALL;
import static dev.lockstep.conformance.independent.namespace1.Subsystem.when;

import dev.lockstep.conformance.independent.namespace1.Profile.Ability;
import dev.lockstep.conformance.independent.namespace1.Profile.Habit;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** The commands of the NVM Command Set. */
final class IoPath {
  private static final int FUA = 1 << 30;
  private static final int DEAC = 1 << 25;
  private static final int DEALLOCATE = 4;
  private static final int LARGEST_TRANSFER = 4096 << Identify.MDTS;

  private final Subsystem device;

  IoPath(Subsystem device) {
    this.device = device;
  }

  Completion execute(int port, AdminCommand c) {
    if (c.opcode() == 0x00) {
      return Completion.of(flush(c.nsid()));
    }
    Volume volume = device.volumes.get(c.nsid());
    if (volume == null) {
      return Completion.of(device.nsidError(c.nsid()));
    }
    return switch (c.opcode()) {
      case 0x01 -> Completion.of(write(port, volume, c));
      case 0x02 -> read(volume, c);
      case 0x05 -> device.optional(Ability.COMPARE, () -> compare(volume, c));
      case 0x08 -> device.optional(Ability.WRITE_ZEROES, () -> writeZeroes(port, volume, c));
      case 0x09 -> device.optional(Ability.DATASET_MANAGEMENT, () -> manage(port, volume, c));
      case 0x0C -> device.optional(Ability.VERIFY, () -> inspect(volume, c, rangeError(c)));
      default -> Completion.of(Status.INVALID_OPCODE);
    };
  }

  private int flush(int nsid) {
    List<Volume> scope = device.select(nsid);
    if (nsid != ALL || !device.profile.has(Ability.BROADCAST_FLUSH)) {
      if (device.nsidError(nsid) != Status.SUCCESS) {
        return device.nsidError(nsid);
      }
    } else if (device.has(Fault.BROADCAST_FLUSH_REFUSED) && Subsystem.anyProtected(scope)) {
      return Status.WRITE_PROTECTED;
    }
    scope.stream().filter(v -> !v.isProtected()).forEach(v -> v.emptyCache(true)); // NS-13
    return Status.SUCCESS;
  }

  private int write(int port, Volume volume, AdminCommand c) {
    boolean unchecked = device.has(Fault.LONG_WRITE_UNCHECKED) && count(c) > 8;
    int status =
        device.verdict(transferError(c, c.data().length), unchecked ? 0 : gate(port, volume));
    if (status == Status.SUCCESS) {
      store(volume, c, c.data()); // NS-14
    }
    return status;
  }

  private int writeZeroes(int port, Volume volume, AdminCommand c) {
    boolean unchecked =
        device.has(Fault.DEALLOCATING_WRITE_ZEROES_UNCHECKED) && (c.cdw(12) & DEAC) != 0;
    int status = device.verdict(rangeError(c), unchecked ? 0 : gate(port, volume));
    if (status == Status.SUCCESS
        || device.has(Fault.WRITE_ZEROES_REFUSED_AFTER_UNMAPPING) && rangeError(c) == 0) {
      store(volume, c, null);
    }
    return status;
  }

  private void store(Volume volume, AdminCommand c, byte[] data) {
    boolean durable = !device.profile.has(Ability.CACHE) || (c.cdw(12) & FUA) != 0;
    volume.write(c.cdw(10), count(c), data, durable);
    volume.persisted = volume.state;
  }

  private Completion read(Volume volume, AdminCommand c) {
    int status = inspect(volume, c, transferError(c, c.length()));
    return status == Status.SUCCESS
        ? Completion.of(status).withData(volume.read(c.cdw(10), count(c)))
        : Completion.of(status);
  }

  private int compare(Volume volume, AdminCommand c) {
    if (device.has(Fault.COMPARE_TAKEN_FOR_WRITE) && volume.isProtected()) {
      return Status.WRITE_PROTECTED;
    }
    int status = inspect(volume, c, transferError(c, c.data().length));
    if (status != Status.SUCCESS) {
      return status;
    }
    byte[] stored = volume.read(c.cdw(10), count(c));
    return when(!Arrays.equals(stored, Arrays.copyOf(c.data(), stored.length)), Status.MISCOMPARE);
  }

  /** Passes on the status of a command that only reads, after honouring its FUA bit. */
  private static int inspect(Volume volume, AdminCommand c, int status) {
    if (status == Status.SUCCESS && (c.cdw(12) & FUA) != 0) {
      volume.emptyCache(true);
    }
    return status;
  }

  private int manage(int port, Volume volume, AdminCommand c) {
    int end = 16 * ((c.cdw(10) & 0xFF) + 1);
    boolean deallocates = (c.cdw(11) & DEALLOCATE) != 0;
    boolean checked =
        device.has(Fault.DEALLOCATE_WITH_HINTS_UNCHECKED) ? c.cdw(11) == DEALLOCATE : deallocates;
    ByteBuffer ranges = Rpmb.view(c.data());
    int malformed = when(c.data().length < end, Status.TRANSFER_ERROR);
    for (int at = 0; at < end && malformed == Status.SUCCESS; at += 16) {
      malformed = rangeError(ranges.getLong(at + 8), ranges.getInt(at + 4));
    }
    int status = device.verdict(malformed, checked ? gate(port, volume) : 0); // NS-12
    if (status == Status.SUCCESS && deallocates && !device.tends(Habit.IGNORES_DEALLOCATE)) {
      for (int at = 0; at < end; at += 16) {
        volume.write(ranges.getInt(at + 8), ranges.getInt(at + 4), null, true);
      }
    }
    return status;
  }

  private int gate(int port, Volume volume) {
    boolean shut = volume.isProtected(); // NS-11, NS-15, NS-16
    if (device.has(Fault.PEER_GATE_REFRESHED_BY_GET_FEATURES)) {
      shut = volume.gates[port];
    }
    if (device.has(Fault.WRITE_GATE_SHIFT_WRAPS_AT_32)) {
      shut = device.select(ALL).stream().anyMatch(v -> v.isProtected() && aliases(v, volume));
    }
    return when(shut, Status.WRITE_PROTECTED);
  }

  private static boolean aliases(Volume one, Volume other) {
    return 1 << one.nsid == 1 << other.nsid;
  }

  private int transferError(AdminCommand c, int buffer) {
    int bytes = count(c) * device.profile.blockSize();
    return device.verdict(
        rangeError(c),
        when(bytes > LARGEST_TRANSFER, Status.INVALID_FIELD),
        when(buffer < bytes, Status.TRANSFER_ERROR));
  }

  private static int rangeError(AdminCommand c) {
    return rangeError((long) c.cdw(11) << 32 | Integer.toUnsignedLong(c.cdw(10)), count(c));
  }

  private static int rangeError(long lba, int count) {
    return when(lba < 0 || count < 0 || lba > Volume.BLOCKS - count, Status.OUT_OF_RANGE);
  }

  private static int count(AdminCommand c) {
    return (c.cdw(12) & 0xFFFF) + 1;
  }
}
