package dev.lockstep.nvme.namespace;

import static dev.lockstep.nvme.internal.Status.COMMAND_SEQUENCE_ERROR;
import static dev.lockstep.nvme.internal.Status.INVALID_FIELD_IN_COMMAND;
import static dev.lockstep.nvme.internal.Status.SUCCESS;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.internal.RpmbFrame;
import dev.lockstep.nvme.internal.SecurityCommand;
import dev.lockstep.nvme.internal.Status;
import java.util.Arrays;
import java.util.Optional;

/** Security Send and Security Receive, which carry frames to and from the RPMB target. */
final class SecurityCommands {
  private final RpmbTarget target;

  SecurityCommands(RpmbTarget target) {
    this.target = target;
  }

  Status send(AdminCommand command) {
    SecurityCommand fields = SecurityCommand.decode(command);
    if (!isValid(fields, command.data().length)) {
      return INVALID_FIELD_IN_COMMAND;
    }
    Optional<RpmbFrame> request = RpmbFrame.decodeRequest(command.data(), (int) fields.length());
    request.ifPresent(target::execute); // a refusal shows only in the response
    return request.isPresent() ? SUCCESS : INVALID_FIELD_IN_COMMAND;
  }

  Completion receive(AdminCommand command) {
    SecurityCommand fields = SecurityCommand.decode(command);
    if (!isValid(fields, command.length())) {
      return INVALID_FIELD_IN_COMMAND.completion();
    }
    return target
        .response()
        .map(RpmbFrame::encode)
        .map(frame -> Arrays.copyOf(frame, Math.min(frame.length, (int) fields.length())))
        .map(SUCCESS.completion()::withData)
        .orElseGet(COMMAND_SEQUENCE_ERROR::completion);
  }

  private static boolean isValid(SecurityCommand fields, int bufferLength) {
    long room = Math.min(bufferLength, ControllerIdentity.LIMITS.maxTransfer());
    return fields.forRpmb() && fields.length() <= room;
  }
}
