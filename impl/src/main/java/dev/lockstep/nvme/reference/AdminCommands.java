package dev.lockstep.nvme.reference;

import static dev.lockstep.nvme.internal.Status.COMMAND_SEQUENCE_ERROR;
import static dev.lockstep.nvme.internal.Status.INVALID_COMMAND_OPCODE;
import static dev.lockstep.nvme.internal.Status.INVALID_FIELD_IN_COMMAND;
import static dev.lockstep.nvme.internal.Status.INVALID_NAMESPACE_OR_FORMAT;
import static dev.lockstep.nvme.internal.Status.SUCCESS;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.internal.GetFeatures;
import dev.lockstep.nvme.internal.GetLogPage;
import dev.lockstep.nvme.internal.IdentifyController;
import dev.lockstep.nvme.internal.Opcode;
import dev.lockstep.nvme.internal.SetFeatures;
import dev.lockstep.nvme.internal.Status;

/** The admin command set: decodes each command and hands it to the part that executes it. */
final class AdminCommands {
  private static final int ALL_NAMESPACES = 0xFFFF_FFFF;

  private final Design design;
  private final BootPartitions partitions;
  private final UpdateCommands updates;
  private final ProtectionFeature feature;
  private final SecurityCommands security;
  private final BootPartitionLog log;

  AdminCommands(
      Design design,
      WriteProtection protection,
      BootPartitions partitions,
      UpdateCommands updates,
      RpmbTarget rpmb) {
    this.design = design;
    this.partitions = partitions;
    this.updates = updates;
    feature = new ProtectionFeature(design, protection);
    security = new SecurityCommands(design, rpmb, partitions);
    log = new BootPartitionLog(design, partitions);
  }

  Completion execute(int port, AdminCommand command) {
    return switch (command.opcode()) {
      case Opcode.IDENTIFY -> identify(port, command);
      case Opcode.GET_LOG_PAGE -> getLogPage(command);
      case Opcode.GET_FEATURES -> getFeatures(command);
      case Opcode.SET_FEATURES -> setFeatures(command).completion();
      case Opcode.FIRMWARE_IMAGE_DOWNLOAD -> download(port, command).completion();
      case Opcode.FIRMWARE_COMMIT -> commit(port, command).completion();
      case Opcode.SECURITY_SEND -> security.send(command).completion();
      case Opcode.SECURITY_RECEIVE -> security.receive(command);
      default -> INVALID_COMMAND_OPCODE.completion();
    };
  }

  private Completion identify(int port, AdminCommand command) {
    if (command.nsid() != 0
        || !IdentifyController.isRequestedBy(command)
        || !design.canTransfer(IdentifyController.LENGTH, command.length())) {
      return INVALID_FIELD_IN_COMMAND.completion();
    }
    Profile profile = design.profile();
    IdentifyController identity =
        new IdentifyController(
            port,
            profile.controllers() > 1,
            profile == Profile.MULTI_DOMAIN,
            profile.hasFeature(),
            profile.hasRpmb(),
            /* logOffsets= */ true,
            design.limits());
    return SUCCESS.completion().withData(identity.encode());
  }

  private Completion getLogPage(AdminCommand command) {
    return namesOneNamespace(command)
        ? INVALID_FIELD_IN_COMMAND.completion()
        : log.get(GetLogPage.decode(command), command.length());
  }

  private Completion getFeatures(AdminCommand command) {
    return namesOneNamespace(command)
        ? INVALID_NAMESPACE_OR_FORMAT.completion()
        : feature.get(GetFeatures.decode(command));
  }

  private Status setFeatures(AdminCommand command) {
    if (namesOneNamespace(command)) {
      return INVALID_NAMESPACE_OR_FORMAT;
    }
    return partitions.isBeingWritten()
        ? COMMAND_SEQUENCE_ERROR // WP-15: no lock closes on a partition that is still changing
        : feature.set(SetFeatures.decode(command));
  }

  private Status download(int port, AdminCommand command) {
    return partitions.isBeingWritten()
        ? COMMAND_SEQUENCE_ERROR // OPEN-10
        : updates.download(port, command);
  }

  private Status commit(int port, AdminCommand command) {
    return partitions.isBeingWritten()
        ? COMMAND_SEQUENCE_ERROR // OPEN-10
        : updates.commit(port, command);
  }

  /** Returns whether a command is for a single namespace, of which the subsystem has none. */
  private static boolean namesOneNamespace(AdminCommand command) {
    return command.nsid() != 0 && command.nsid() != ALL_NAMESPACES;
  }
}
