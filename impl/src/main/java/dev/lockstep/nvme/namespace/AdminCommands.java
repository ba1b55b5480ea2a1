package dev.lockstep.nvme.namespace;

import static dev.lockstep.nvme.internal.Status.INVALID_COMMAND_OPCODE;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.internal.GetFeatures;
import dev.lockstep.nvme.internal.Opcode;
import dev.lockstep.nvme.internal.SetFeatures;

/** The admin command set: hands each command to the part that executes it. */
final class AdminCommands {
  private final NamespaceProfile profile;
  private final IdentifyCommand identify;
  private final ProtectionFeature feature;
  private final ErasingCommands erasing;
  private final SecurityCommands security;

  AdminCommands(
      NamespaceProfile profile,
      Namespaces namespaces,
      WriteProtectionControl control,
      RpmbTarget rpmb) {
    this.profile = profile;
    identify = new IdentifyCommand(profile, namespaces);
    feature = new ProtectionFeature(profile, namespaces, control);
    erasing = new ErasingCommands(profile, namespaces);
    security = new SecurityCommands(rpmb);
  }

  Completion execute(int port, AdminCommand command) {
    if (!supports(command.opcode())) {
      return INVALID_COMMAND_OPCODE.completion();
    }
    return switch (command.opcode()) {
      case Opcode.IDENTIFY -> identify.execute(port, command);
      case Opcode.GET_LOG_PAGE -> HealthLog.get(command);
      case Opcode.GET_FEATURES -> feature.get(command.nsid(), GetFeatures.decode(command));
      case Opcode.SET_FEATURES ->
          feature.set(command.nsid(), SetFeatures.decode(command)).completion();
      case Opcode.FORMAT_NVM -> erasing.formatNvm(command).completion();
      case Opcode.SANITIZE -> erasing.sanitize(command).completion();
      case Opcode.NAMESPACE_MANAGEMENT -> erasing.namespaceManagement(command).completion();
      case Opcode.SECURITY_SEND -> security.send(command).completion();
      case Opcode.SECURITY_RECEIVE -> security.receive(command);
      default -> INVALID_COMMAND_OPCODE.completion();
    };
  }

  private boolean supports(int opcode) {
    return switch (opcode) {
      case Opcode.SECURITY_SEND, Opcode.SECURITY_RECEIVE -> profile.hasRpmb();
      default -> true;
    };
  }
}
