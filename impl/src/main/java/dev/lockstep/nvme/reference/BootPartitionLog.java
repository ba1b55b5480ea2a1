package dev.lockstep.nvme.reference;

import static dev.lockstep.nvme.internal.Status.INVALID_FIELD_IN_COMMAND;
import static dev.lockstep.nvme.internal.Status.INVALID_LOG_PAGE;
import static dev.lockstep.nvme.internal.Status.SUCCESS;

import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.internal.BootInfo.ReadStatus;
import dev.lockstep.nvme.internal.BootLogHeader;
import dev.lockstep.nvme.internal.BootPartition;
import dev.lockstep.nvme.internal.GetLogPage;
import java.nio.ByteBuffer;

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
    ByteBuffer page = ByteBuffer.allocate(length);
    if (offset < BootLogHeader.LENGTH) {
      byte[] header = BootLogHeader.encode(partitions.info(ReadStatus.NOT_REQUESTED));
      page.put(header, offset, Math.min(length, header.length - offset));
    }
    int start = Math.max(0, offset - BootLogHeader.LENGTH);
    return page.put(partitions.contents(partition), start, page.remaining()).array(); // UP-11
  }
}
