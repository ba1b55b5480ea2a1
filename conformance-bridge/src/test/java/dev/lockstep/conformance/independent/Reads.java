package dev.lockstep.conformance.independent;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The two ways of reading a partition, in every protection state (WP-14). */
final class Reads {
  private static final int HEADER = 16;
  private static final int LOG_LENGTH = HEADER + NvmeBuild.PARTITION;
  private static final int DONE = 2;
  private static final int FAILED = 3;

  private final NvmeBuild build;
  private final Locks locks;
  private final Partitions partitions;
  private final int[] brs = new int[2];
  private final int[] selections = new int[2];

  // History that only faults consult.
  private final byte[][] cachedBySecond = new byte[2][];

  Reads(NvmeBuild build, Locks locks, Partitions partitions) {
    this.build = build;
    this.locks = locks;
    this.partitions = partitions;
  }

  Completion logPage(int port, AdminCommand command) {
    if ((command.cdw(10) & 0xFF) != 0x15) {
      return Completion.of(Status.INVALID_LOG_PAGE);
    }
    if (!build.can(NvmeAbility.LOG)) {
      return Completion.of(build.choices().pickCode(NvmePoint.NO_LOG_STATUS));
    }
    int bp = command.cdw(10) >> 8 & 1;
    long length = 4 * (((command.cdw(11) & 0xFFFFL) << 16 | command.cdw(10) >>> 16) + 1);
    int offset = command.cdw(12);
    if (command.cdw(13) != 0
        || offset < 0
        || offset > LOG_LENGTH
        || offset % 4 != 0
        || offset != 0 && !build.logOffsets()
        || build.exceedsMdts(length)) {
      return Completion.of(Status.INVALID_FIELD);
    }
    if (build.has(NvmeFault.LOG_PAGE_REFUSED_UNDER_LUPC) && locks.state(bp) == Locks.LUPC) {
      return Completion.of(Status.WRITE_PROHIBITED);
    }
    byte[] data = new byte[(int) Math.min(length, command.length())];
    if (offset < HEADER) {
      ByteBuffer header = ByteBuffer.allocate(HEADER).order(ByteOrder.LITTLE_ENDIAN);
      header.put(0, (byte) 0x15).putInt(4, partitions.active() << 31 | 1);
      header.get(offset, data, 0, Math.min(HEADER - offset, data.length));
    }
    int from = Math.max(offset, HEADER);
    int to = (int) Math.min((long) offset + data.length, LOG_LENGTH);
    if (from < to) {
      byte[] bytes = readForLog(port, bp, from - HEADER, to - HEADER);
      System.arraycopy(bytes, 0, data, from - offset, bytes.length);
    }
    return Completion.of(Status.SUCCESS).withData(data);
  }

  BootRead bootRead(int port, int bprsel, boolean enabled) {
    int bp =
        build.has(NvmeFault.REGISTER_READ_RETURNS_ACTIVE_BP) ? partitions.active() : bprsel >>> 31;
    long from = (long) (bprsel >> 10 & 0xFFFFF) * NvmeBuild.PAGE;
    long to = from + (bprsel & 0x3FF) * NvmeBuild.PAGE;
    if (build.has(NvmeFault.REGISTER_READ_PAST_END_IS_CLIPPED)) {
      from = Math.min(from, NvmeBuild.PARTITION);
      to = Math.min(to, NvmeBuild.PARTITION);
    }
    boolean fails =
        to > NvmeBuild.PARTITION // UP-11
            || !enabled && build.has(NvmeFault.REGISTER_READ_NEEDS_ENABLED_CONTROLLER); // UP-1
    selections[port] = bprsel;
    brs[port] = fails ? FAILED : DONE;
    return BootRead.of(
        bpinfo(port), fails ? new byte[0] : partitions.read(bp, (int) from, (int) to));
  }

  int bpinfo(int port) {
    return partitions.active() << 31 | brs[port] << 24 | 1;
  }

  int bprsel(int port) {
    return selections[port];
  }

  void reset(int port) {
    brs[port] = 0;
    selections[port] = 0;
    dropCache(port);
  }

  void dropCache(int port) {
    if (port == 1) {
      Arrays.fill(cachedBySecond, null);
    }
  }

  private byte[] readForLog(int port, int bp, int from, int to) {
    if (build.has(NvmeFault.SECOND_CONTROLLER_SERVES_STALE_LOG) && port == 1) {
      if (cachedBySecond[bp] == null) {
        cachedBySecond[bp] = partitions.contents(bp);
      }
      return Arrays.copyOfRange(cachedBySecond[bp], from, to);
    }
    return partitions.read(bp, from, to); // UP-11
  }
}
