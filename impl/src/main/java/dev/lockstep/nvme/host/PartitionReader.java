package dev.lockstep.nvme.host;

import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.internal.BootInfo;
import dev.lockstep.nvme.internal.BootLogHeader;
import dev.lockstep.nvme.internal.BootPartition;
import dev.lockstep.nvme.internal.BootReadSelect;
import dev.lockstep.nvme.internal.GetLogPage;
import dev.lockstep.nvme.internal.IdentifyController;
import dev.lockstep.nvme.internal.Register;
import java.util.Arrays;

/** A way of reading the Boot Partitions. */
sealed interface PartitionReader {

  /** Returns the registers if the device has them, and else the log page. */
  static PartitionReader of(Controller controller, IdentifyController identity) throws StepFailure {
    if (controller.device().hasRegisters()) {
      return new Registers(controller);
    }
    if (!identity.logOffsets()) {
      throw new StepFailure(
          "Nothing could be verified: the device has neither registers nor log page offsets");
    }
    int chunk = (int) Math.min(BootPartition.SIZE_UNIT, identity.limits().maxTransfer());
    return new LogPage(controller, chunk);
  }

  BootInfo info() throws StepFailure;

  /** Returns the number of bytes in one read, which divides the size of a partition. */
  int chunk();

  byte[] read(BootPartition partition, int offset) throws StepFailure;

  /** Returns whether every byte of a partition is the image's. */
  default boolean holds(BootPartition partition, byte[] image) throws StepFailure {
    for (int offset = 0; offset < image.length; offset += chunk()) {
      byte[] data = read(partition, offset);
      if (!Arrays.equals(data, 0, data.length, image, offset, offset + chunk())) {
        return false;
      }
    }
    return true;
  }

  /** Reads through BPINFO and BPRSEL. */
  record Registers(Controller controller) implements PartitionReader {
    @Override
    public BootInfo info() {
      return BootInfo.decode(controller.device().register(controller.port(), Register.BPINFO));
    }

    @Override
    public int chunk() {
      return BootPartition.SIZE_UNIT;
    }

    @Override
    public byte[] read(BootPartition partition, int offset) throws StepFailure {
      int bprsel = new BootReadSelect(partition, offset, chunk()).encode();
      BootRead read = controller.device().bootRead(controller.port(), bprsel);
      if (BootInfo.decode(read.bpinfo()).readStatus() != BootInfo.ReadStatus.COMPLETED
          || read.data().length != chunk()) {
        throw new StepFailure("Reading " + partition + " failed at byte " + offset);
      }
      return read.data();
    }
  }

  /** Reads through the Boot Partition log page. */
  record LogPage(Controller controller, int chunk) implements PartitionReader {
    @Override
    public BootInfo info() throws StepFailure {
      return BootLogHeader.decode(get(BootPartition.BP0, 0, BootLogHeader.LENGTH));
    }

    @Override
    public byte[] read(BootPartition partition, int offset) throws StepFailure {
      return get(partition, BootLogHeader.LENGTH + offset, chunk);
    }

    private byte[] get(BootPartition partition, int offset, int length) throws StepFailure {
      return controller
          .require(
              "Reading the log page of " + partition,
              GetLogPage.bootPartition(partition, offset, length))
          .data();
    }
  }
}
