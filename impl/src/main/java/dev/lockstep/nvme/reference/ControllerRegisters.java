package dev.lockstep.nvme.reference;

import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.internal.BootInfo.ReadStatus;
import dev.lockstep.nvme.internal.BootReadSelect;
import dev.lockstep.nvme.internal.IdentifyController;
import dev.lockstep.nvme.internal.Register;
import java.nio.ByteBuffer;

/** The registers of one controller, which work whether or not it is enabled (UP-1). */
final class ControllerRegisters {
  private static final long CAP =
      0x3FF // MQES: queues of 1,024 entries
          | 1L << 24 // TO: ready within 500 ms
          | 1L << 36 // NSSRS: NVM Subsystem Reset
          | 1L << 37 // CSS: the NVM Command Set
          | 1L << 45; // BPS: Boot Partitions

  private final BootPartitions partitions;
  private boolean enabled = true;
  private int bprsel;
  private ReadStatus readStatus = ReadStatus.NOT_REQUESTED;

  ControllerRegisters(BootPartitions partitions) {
    this.partitions = partitions;
  }

  boolean isEnabled() {
    return enabled;
  }

  int read(int offset) {
    return switch (offset) {
      case Register.CAP_LOW -> (int) CAP;
      case Register.CAP_HIGH -> (int) (CAP >>> Integer.SIZE);
      case Register.VS -> IdentifyController.VERSION;
      case Register.CC, Register.CSTS -> enabled ? 1 : 0; // CC.EN, and CSTS.RDY that follows it
      case Register.BPINFO -> partitions.info(readStatus).encode();
      case Register.BPRSEL -> bprsel;
      default -> 0;
    };
  }

  BootRead bootRead(BootReadSelect select) {
    bprsel = select.encode();
    byte[] contents = partitions.contents(select.partition()); // UP-11
    long end = select.offset() + select.length();
    if (end > contents.length) {
      return endRead(ReadStatus.FAILED, ByteBuffer.allocate(0)); // UP-11
    }
    return endRead(
        ReadStatus.COMPLETED, ByteBuffer.wrap(contents, (int) select.offset(), select.length()));
  }

  void enable() {
    enabled = true;
  }

  void reset() {
    enabled = false;
    bprsel = 0;
    readStatus = ReadStatus.NOT_REQUESTED;
  }

  private BootRead endRead(ReadStatus status, ByteBuffer data) {
    readStatus = status;
    return BootRead.ofView(read(Register.BPINFO), data);
  }
}
