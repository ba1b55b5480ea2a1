package dev.lockstep.nvme.reference;

import static dev.lockstep.nvme.internal.Status.INVALID_FIELD_IN_COMMAND;
import static dev.lockstep.nvme.internal.Status.INVALID_LOG_PAGE;
import static dev.lockstep.nvme.internal.Status.SUCCESS;

import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.internal.BootInfo.ReadStatus;
import dev.lockstep.nvme.internal.BootLogHeader;
import dev.lockstep.nvme.internal.BootPartition;
import dev.lockstep.nvme.internal.GetLogPage;

/** Get Log Page for the Boot Partition log. */
final class BootPartitionLog {
  private final Design design;
  private final BootPartitions partitions;

  BootPartitionLog(Design design, BootPartitions partitions) {
    this.design = design;
    this.partitions = partitions;
  }

  Completion get(GetLogPage command, int bufferLength) {
    if (command.log() != BootLogHeader.LOG_IDENTIFIER) {
      return INVALID_LOG_PAGE.completion();
    }
    int size = BootLogHeader.LENGTH + design.partitionSize();
    if (command.offsetIsIndex()
        || command.offset() % Integer.BYTES != 0
        || Long.compareUnsigned(command.offset(), size) > 0
        || !design.canTransfer(command.length(), bufferLength)) {
      return INVALID_FIELD_IN_COMMAND.completion();
    }
    // Dwords past the end of the log are undefined, so none are sent.
    int length = (int) Math.min(command.length(), size - command.offset());
    return SUCCESS.completion().withData(read(command.partition(), (int) command.offset(), length));
  }

  private byte[] read(BootPartition partition, int offset, int length) {
    int ofHeader = Math.min(length, Math.max(0, BootLogHeader.LENGTH - offset));
    int start = Math.max(0, offset - BootLogHeader.LENGTH);
    byte[] contents = partitions.contents(partition);
    byte[] page = new byte[length];
    System.arraycopy(contents, start, page, ofHeader, length - ofHeader); // UP-11
    if (ofHeader > 0) {
      byte[] header = BootLogHeader.encode(partitions.info(ReadStatus.NOT_REQUESTED));
      System.arraycopy(header, offset, page, 0, ofHeader);
    }
    return page;
  }
}
