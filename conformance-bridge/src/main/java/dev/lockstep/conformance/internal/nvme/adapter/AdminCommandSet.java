package dev.lockstep.conformance.internal.nvme.adapter;

import dev.lockstep.conformance.internal.device.Charge;
import dev.lockstep.conformance.internal.device.Charge.Resource;
import dev.lockstep.conformance.internal.device.CommandPath;
import dev.lockstep.conformance.internal.device.Hazard;
import dev.lockstep.conformance.internal.nvme.wire.Decoded;
import dev.lockstep.conformance.internal.nvme.wire.LockFields;
import dev.lockstep.conformance.internal.subsystem.transport.GuardedSubsystem;
import dev.lockstep.conformance.internal.subsystem.transport.NvmeCommandSet;
import dev.lockstep.conformance.internal.subsystem.wire.AdminCommands;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.NvmeDevice;
import java.util.Optional;
import java.util.Set;

/** What an admin command could do and what its completion means, judged by the bytes alone. */
public enum AdminCommandSet implements NvmeCommandSet {
  INSTANCE;

  private static final Charge REWRITE = Charge.one(Resource.REWRITES);

  @Override
  public Set<Hazard> hazards(AdminCommand command) {
    Decoded decoded = Decoded.of(command);
    if (decoded instanceof Decoded.SetLocks set) {
      return set.field(0) == LockFields.UNTIL_POWER_CYCLE
              || set.field(1) == LockFields.UNTIL_POWER_CYCLE
          ? Set.of(Hazard.UNTIL_POWER_CYCLE)
          : Hazard.NONE;
    } else if (decoded instanceof Decoded.Commit commit) {
      return Set.of(commit.concernsSlot() ? Hazard.FIRMWARE : Hazard.OVERWRITE);
    }
    return switch (command.opcode()) {
      case AdminCommands.GET_LOG_PAGE, AdminCommands.IDENTIFY, AdminCommands.GET_FEATURES ->
          Hazard.NONE;
      case AdminCommands.FIRMWARE_DOWNLOAD -> Set.of(Hazard.OVERWRITE);
      case AdminCommands.SECURITY_SEND, AdminCommands.SECURITY_RECEIVE ->
          NvmeCommandSet.ofSecurity(command);
      default -> Hazard.UNKNOWN;
    };
  }

  @Override
  public Charge charge(AdminCommand command) {
    if (Decoded.of(command) instanceof Decoded.Commit commit
        && commit.action() == Decoded.Commit.REPLACE) {
      return REWRITE;
    }
    return NvmeCommandSet.super.charge(command);
  }

  @Override
  public AdminCommand poll(AdminCommand putOff) {
    return AdminCommands.getFeatures(AdminCommands.PROTECTION, 0);
  }

  /** Returns a device whose commands are judged by this set. */
  public static GuardedSubsystem guard(NvmeDevice device, CommandPath path) {
    return new GuardedSubsystem(device, path, INSTANCE, Optional.empty());
  }
}
