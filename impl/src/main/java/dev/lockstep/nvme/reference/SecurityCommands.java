package dev.lockstep.nvme.reference;

import static dev.lockstep.nvme.internal.Status.COMMAND_SEQUENCE_ERROR;
import static dev.lockstep.nvme.internal.Status.INVALID_COMMAND_OPCODE;
import static dev.lockstep.nvme.internal.Status.INVALID_FIELD_IN_COMMAND;
import static dev.lockstep.nvme.internal.Status.SUCCESS;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.internal.RpmbFrame;
import dev.lockstep.nvme.internal.RpmbOperation;
import dev.lockstep.nvme.internal.SecurityCommand;
import dev.lockstep.nvme.internal.Status;
import java.util.Arrays;
import java.util.Optional;

/** Security Send and Security Receive, which carry frames to and from the RPMB target. */
final class SecurityCommands {
  private final Design design;
  private final RpmbTarget target;
  private final BootPartitions partitions;

  SecurityCommands(Design design, RpmbTarget target, BootPartitions partitions) {
    this.design = design;
    this.target = target;
    this.partitions = partitions;
  }

  Status send(AdminCommand command) {
    SecurityCommand fields = SecurityCommand.decode(command);
    Status status = judge(fields, command.data().length);
    if (status != SUCCESS) {
      return status;
    }
    return RpmbFrame.decodeRequest(command.data(), (int) fields.length())
        .map(this::deliver)
        .orElse(INVALID_FIELD_IN_COMMAND);
  }

  Completion receive(AdminCommand command) {
    SecurityCommand fields = SecurityCommand.decode(command);
    Status status = judge(fields, command.length());
    if (status != SUCCESS) {
      return status.completion();
    }
    Optional<RpmbFrame> response = target.response();
    if (response.isEmpty()) {
      return COMMAND_SEQUENCE_ERROR.completion();
    }
    byte[] frame = response.get().encode();
    int length = (int) Math.min(frame.length, fields.length());
    return SUCCESS.completion().withData(Arrays.copyOf(frame, length));
  }

  private Status judge(SecurityCommand fields, int bufferLength) {
    if (!design.profile().hasRpmb()) {
      return INVALID_COMMAND_OPCODE;
    }
    return fields.forRpmb() && design.canTransfer(fields.length(), bufferLength)
        ? SUCCESS
        : INVALID_FIELD_IN_COMMAND;
  }

  private Status deliver(RpmbFrame request) {
    if (request.operation() == RpmbOperation.WRITE_CONFIGURATION && partitions.isBeingWritten()) {
      return COMMAND_SEQUENCE_ERROR; // WP-15: no lock closes on a partition that is still changing
    }
    target.execute(request);
    return SUCCESS; // RP-9: a refusal shows only in the response
  }
}
