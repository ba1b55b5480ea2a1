package dev.lockstep.conformance.internal.namespace.adapter;

import dev.lockstep.conformance.internal.device.CommandPath;
import dev.lockstep.conformance.internal.device.Hazard;
import dev.lockstep.conformance.internal.namespace.wire.Commands;
import dev.lockstep.conformance.internal.namespace.wire.Op;
import dev.lockstep.conformance.internal.subsystem.transport.GuardedSubsystem;
import dev.lockstep.conformance.internal.subsystem.transport.NvmeCommandSet;
import dev.lockstep.conformance.internal.subsystem.wire.AdminCommands;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.NvmeDevice;
import java.util.Optional;
import java.util.Set;

/** What a command could do to a subsystem's namespaces, judged by its bytes alone. */
public enum NamespaceCommandSet implements NvmeCommandSet {
  ADMIN,
  IO;

  private static final Set<Hazard> SWEEPING = Set.of(Hazard.SWEEPING);

  /** Returns a device whose commands are judged by these sets. */
  public static GuardedSubsystem guard(NvmeDevice device, CommandPath path) {
    return new GuardedSubsystem(device, path, ADMIN, Optional.of(IO));
  }

  public Op op(AdminCommand command) {
    return this == IO ? Op.ofIo(command) : Op.ofAdmin(command);
  }

  @Override
  public Set<Hazard> hazards(AdminCommand command) {
    Op op = op(command);
    if (op.erases() || (command.nsid() == Commands.BROADCAST && (op == Op.SET || this == IO))) {
      return SWEEPING;
    } else if (op == Op.SET) {
      return ofState(Commands.state(command));
    } else if (this == IO) {
      return op == Op.OTHER ? Hazard.UNKNOWN : op.writes() ? Set.of(Hazard.OVERWRITE) : Hazard.NONE;
    }
    return switch (command.opcode()) {
      case AdminCommands.GET_LOG_PAGE, AdminCommands.IDENTIFY, AdminCommands.GET_FEATURES ->
          Hazard.NONE;
      case AdminCommands.SECURITY_SEND, AdminCommands.SECURITY_RECEIVE ->
          NvmeCommandSet.ofSecurity(command);
      case AdminCommands.FIRMWARE_COMMIT -> Set.of(Hazard.FIRMWARE);
      case Commands.SANITIZE, Commands.MANAGEMENT -> SWEEPING;
      default -> Hazard.UNKNOWN;
    };
  }

  /** Returns the hazards of asking for a state. A faulty device may take a reserved one for any. */
  public static Set<Hazard> ofState(int state) {
    return state < Commands.UNTIL_POWER_CYCLE
        ? Hazard.NONE
        : Set.of(
            state == Commands.UNTIL_POWER_CYCLE ? Hazard.UNTIL_POWER_CYCLE : Hazard.IRREVERSIBLE);
  }

  @Override
  public AdminCommand poll(AdminCommand putOff) {
    return this == IO ? Commands.flush(putOff.nsid()) : AdminCommands.IDENTIFY_CONTROLLER;
  }
}
