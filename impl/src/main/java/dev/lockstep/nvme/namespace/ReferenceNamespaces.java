package dev.lockstep.nvme.namespace;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.util.Objects;
import java.util.Set;

/**
 * An NVM subsystem in memory that follows the standard on Namespace Write Protection. It has two
 * namespaces of 2,048 blocks of 512 bytes behind a volatile write cache, and no Boot Partitions. It
 * starts as after {@link NvmeEvent#FACTORY_RESET}.
 *
 * <pre>{@code
 * NvmeDevice device = ReferenceNamespaces.of(NamespaceProfile.ALL_STATES);
 * }</pre>
 *
 * <p>Any dwords and buffers get a status. Only misuse of the interface, such as naming a port that
 * does not exist, throws an exception.
 */
public final class ReferenceNamespaces implements NvmeDevice {
  private static final Set<NvmeEvent> EVENTS =
      Set.of(
          NvmeEvent.FACTORY_RESET,
          NvmeEvent.POWER_CYCLE,
          NvmeEvent.SUBSYSTEM_RESET,
          NvmeEvent.CONTROLLER_RESET);

  private final NamespaceProfile profile;
  private final Namespaces namespaces = new Namespaces(); // NS-16: the same for all controllers
  private final RpmbTarget rpmb;
  private final AdminCommands adminCommands;
  private final IoCommands ioCommands;

  private ReferenceNamespaces(NamespaceProfile profile) {
    this.profile = profile;
    WriteProtectionControl control = new WriteProtectionControl();
    rpmb = new RpmbTarget(control);
    adminCommands = new AdminCommands(profile, namespaces, control, rpmb);
    ioCommands = new IoCommands(namespaces);
  }

  /** Returns a new subsystem with a profile. */
  public static ReferenceNamespaces of(NamespaceProfile profile) {
    return new ReferenceNamespaces(Objects.requireNonNull(profile));
  }

  @Override
  public Completion admin(int port, AdminCommand command) {
    requirePort(port);
    return adminCommands.execute(port, command);
  }

  @Override
  public boolean hasIo() {
    return true;
  }

  @Override
  public Completion io(int port, AdminCommand command) {
    requirePort(port);
    return ioCommands.execute(command);
  }

  @Override
  public int ports() {
    return profile.controllers();
  }

  @Override
  public Set<NvmeEvent> events() {
    return EVENTS;
  }

  @Override
  public void event(int port, NvmeEvent event) {
    switch (event) {
      case FACTORY_RESET -> factoryReset();
      case POWER_CYCLE -> powerCycle();
      case SUBSYSTEM_RESET -> reset();
      case CONTROLLER_RESET -> controllerReset(port);
      case DISABLE, ENABLE -> NvmeDevice.super.event(port, event);
    }
  }

  private void factoryReset() {
    rpmb.factoryReset();
    namespaces.factoryReset();
  }

  private void powerCycle() {
    reset();
    namespaces.powerCycle();
  }

  private void controllerReset(int port) {
    requirePort(port);
    reset(); // OPEN-22: every controller's reset reaches the RPMB
  }

  private void reset() {
    rpmb.reset(); // NS-9, OPEN-23: the namespaces keep their states and their cached writes
  }

  private void requirePort(int port) {
    if (port < 0 || port >= ports()) {
      throw new IllegalArgumentException(
          "There is no port " + port + "; the last one is " + (ports() - 1));
    }
  }
}
