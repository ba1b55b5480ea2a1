package dev.lockstep.conformance.internal.nvme.adapter;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Dice;
import dev.lockstep.conformance.internal.adapter.Form;
import dev.lockstep.conformance.internal.nvme.wire.BootInfo;
import dev.lockstep.conformance.internal.nvme.wire.NvmeVariant;
import dev.lockstep.conformance.internal.subsystem.wire.AdminCommands;
import dev.lockstep.conformance.internal.subsystem.wire.ReadSelect;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Reads the whole of a Boot Partition, through the registers or the log page. */
record PartitionReader(Wire wire, Abilities abilities, Dice dice, Readout readout) {
  static final Value SUCCESS = Value.of("0/00");

  private static final int HEADER = AdminCommands.LOG_HEADER;

  /** What the commands of one read came to. If it failed, only {@code status} counts. */
  record Reading(Value status, int active) {}

  /** Reads a partition of several pieces in at least two parts, to put offsets to the test. */
  Supplier<Reading> of(Value request, boolean byRegisters, Form form) {
    int port = request.field("port").asInt();
    int bp = request.field("bp").asInt();
    int unit = byRegisters ? AdminCommands.PAGE : Integer.BYTES;
    int most = byRegisters ? ReadSelect.LONGEST : abilities.maxTransfer() - HEADER;
    int size = abilities.size();
    int part = unit * dice.forValue(request).nextInt(size / unit / 2, size / unit);
    boolean inParts = request.has("of") && request.field("of").asInt() > 1;
    int[] parts = Transfers.of(0, size, unit, Math.min(most, inParts ? part : size), form);
    int[] offsets = byRegisters ? parts : inLog(parts, form);
    return () -> {
      readout.clear();
      return byRegisters ? readRegisters(port, bp, offsets) : readLog(port, bp, offsets);
    };
  }

  /** Turns offsets in a partition into offsets in the log page, with the header first. */
  private static int[] inLog(int[] parts, Form form) {
    int second =
        form.has(NvmeVariant.HEADER_APART)
            ? HEADER
            : form.has(NvmeVariant.HEADER_SPLIT) ? Integer.BYTES : 0;
    int[] offsets =
        IntStream.concat(
                IntStream.of(0, second).distinct(),
                Arrays.stream(parts).skip(1).map(at -> HEADER + at))
            .toArray();
    if (form.has(NvmeVariant.PAST_THE_LOG)) {
      offsets[offsets.length - 1] += HEADER;
    }
    return offsets;
  }

  private Reading readRegisters(int port, int bp, int[] offsets) {
    int active = 0;
    for (int i = 1; i < offsets.length; i++) {
      int length = offsets[i] - offsets[i - 1];
      BootRead read = wire.bootRead(port, new ReadSelect(bp, offsets[i - 1], length).value());
      BootInfo info = new BootInfo(read.bpinfo());
      if (info.brs() != BootInfo.READ_DONE) {
        return new Reading(Value.of("BRS " + info.brs()), 0);
      }
      ByteBuffer data = read.view();
      if (data.remaining() != length) {
        return wrongLength(data.remaining(), length);
      }
      readout.add(data);
      active = info.active();
    }
    return new Reading(SUCCESS, active);
  }

  private Reading readLog(int port, int bp, int[] offsets) {
    byte[] header = new byte[HEADER];
    for (int i = 1; i < offsets.length; i++) {
      int at = offsets[i - 1];
      int length = offsets[i] - at;
      Completion answer =
          wire.admin(port, AdminCommands.getLog(AdminCommands.BOOT_LOG, bp, at, length));
      if (!answer.succeeded()) {
        return new Reading(Wire.status(answer), 0);
      }
      byte[] data = answer.data();
      int wanted = Math.min(length, HEADER + abilities.size() - at);
      if (data.length < wanted || data.length > length) {
        return wrongLength(data.length, length);
      }
      int skip = Math.max(0, Math.min(wanted, HEADER - at));
      System.arraycopy(data, 0, header, Math.min(at, HEADER), skip);
      readout.add(ByteBuffer.wrap(data, skip, wanted - skip));
    }
    BootInfo info = BootInfo.inLog(header);
    return header[0] == AdminCommands.BOOT_LOG && info.size() == abilities.size()
        ? new Reading(SUCCESS, info.active())
        : new Reading(Value.of("a log page with a wrong id or size in its header"), 0);
  }

  private static Reading wrongLength(int moved, int wanted) {
    return new Reading(Value.of(moved + " bytes instead of " + wanted), 0);
  }
}
