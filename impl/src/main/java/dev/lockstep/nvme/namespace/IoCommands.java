package dev.lockstep.nvme.namespace;

import static dev.lockstep.nvme.internal.Status.COMPARE_FAILURE;
import static dev.lockstep.nvme.internal.Status.INVALID_COMMAND_OPCODE;
import static dev.lockstep.nvme.internal.Status.INVALID_FIELD_IN_COMMAND;
import static dev.lockstep.nvme.internal.Status.LBA_OUT_OF_RANGE;
import static dev.lockstep.nvme.internal.Status.NAMESPACE_IS_WRITE_PROTECTED;
import static dev.lockstep.nvme.internal.Status.SUCCESS;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.internal.Status;
import java.util.Arrays;
import java.util.List;

/** The NVM Command Set. Only the commands that change blocks look at the protection state. */
final class IoCommands {
  private static final int FLUSH = 0x00;
  private static final int WRITE = 0x01;
  private static final int READ = 0x02;
  private static final int COMPARE = 0x05;
  private static final int WRITE_ZEROES = 0x08;
  private static final int DATASET_MANAGEMENT = 0x09;
  private static final int VERIFY = 0x0C;

  private static final int FORCE_UNIT_ACCESS = 1 << 30;
  private static final int DEALLOCATE = 1 << 2;

  /** What a command does to a range that is inside its namespace. */
  private interface Access {
    Completion apply(Namespace namespace, BlockRange range, AdminCommand command);
  }

  private final Namespaces namespaces;

  IoCommands(Namespaces namespaces) {
    this.namespaces = namespaces;
  }

  Completion execute(AdminCommand command) {
    return switch (command.opcode()) {
      case FLUSH -> flush(command.nsid()).completion();
      case WRITE -> access(command, IoCommands::write);
      case WRITE_ZEROES ->
          access(command, (namespace, range, unused) -> writeZeroes(namespace, range));
      case READ -> access(command, IoCommands::read); // NS-13
      case COMPARE -> access(command, IoCommands::compare); // NS-13
      case VERIFY -> access(command, (namespace, range, unused) -> SUCCESS.completion()); // NS-13
      case DATASET_MANAGEMENT -> datasetManagement(command).completion();
      default -> INVALID_COMMAND_OPCODE.completion();
    };
  }

  private Status flush(int nsid) {
    namespaces.namedBy(nsid).forEach(Namespace::flush); // NS-13
    return namespaces.judgeOneOrAll(nsid);
  }

  private Completion access(AdminCommand command, Access access) {
    Status status = namespaces.judgeOne(command.nsid());
    if (status != SUCCESS) {
      return status.completion();
    }
    BlockRange range = BlockRange.decode(command);
    if (!range.isInsideNamespace()) {
      return LBA_OUT_OF_RANGE.completion(); // OPEN-1
    }
    Namespace namespace = namespaces.get(command.nsid());
    Completion completion = access.apply(namespace, range, command);
    if (completion.succeeded() && (command.cdw(12) & FORCE_UNIT_ACCESS) != 0) {
      namespace.blocks().commit(range);
    }
    return completion;
  }

  private static Completion write(Namespace namespace, BlockRange range, AdminCommand command) {
    if (namespace.isWriteProtected()) {
      return NAMESPACE_IS_WRITE_PROTECTED.completion(); // NS-11
    }
    if (!canTransfer(range, command.data().length)) {
      return INVALID_FIELD_IN_COMMAND.completion();
    }
    namespace.blocks().write(range, command.data()); // NS-14
    return SUCCESS.completion();
  }

  private static Completion writeZeroes(Namespace namespace, BlockRange range) {
    if (namespace.isWriteProtected()) {
      return NAMESPACE_IS_WRITE_PROTECTED.completion(); // NS-11
    }
    namespace.blocks().writeZeroes(range); // NS-14
    return SUCCESS.completion();
  }

  private static Completion read(Namespace namespace, BlockRange range, AdminCommand command) {
    if (!canTransfer(range, command.length())) {
      return INVALID_FIELD_IN_COMMAND.completion();
    }
    return SUCCESS.completion().withData(namespace.blocks().read(range)); // NS-14
  }

  private static Completion compare(Namespace namespace, BlockRange range, AdminCommand command) {
    if (!canTransfer(range, command.data().length)) {
      return INVALID_FIELD_IN_COMMAND.completion();
    }
    byte[] expected = Arrays.copyOf(command.data(), range.bytes());
    boolean same = Arrays.equals(namespace.blocks().read(range), expected);
    return (same ? SUCCESS : COMPARE_FAILURE).completion();
  }

  private static boolean canTransfer(BlockRange range, int bufferLength) {
    return range.bytes() <= Math.min(bufferLength, ControllerIdentity.LIMITS.maxTransfer());
  }

  private Status datasetManagement(AdminCommand command) {
    Status status = namespaces.judgeOne(command.nsid());
    if (status != SUCCESS) {
      return status;
    }
    if ((command.cdw(11) & DEALLOCATE) == 0) {
      return SUCCESS; // NS-13: hints are ignored
    }
    return BlockRange.decodeList(command)
        .map(ranges -> deallocate(namespaces.get(command.nsid()), ranges))
        .orElse(INVALID_FIELD_IN_COMMAND);
  }

  private static Status deallocate(Namespace namespace, List<BlockRange> ranges) {
    if (namespace.isWriteProtected()) {
      return NAMESPACE_IS_WRITE_PROTECTED; // NS-12
    }
    if (!ranges.stream().allMatch(BlockRange::isInsideNamespace)) {
      return LBA_OUT_OF_RANGE;
    }
    ranges.forEach(namespace.blocks()::erase);
    return SUCCESS;
  }
}
