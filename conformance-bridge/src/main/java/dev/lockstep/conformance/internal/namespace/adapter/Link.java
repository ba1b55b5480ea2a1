package dev.lockstep.conformance.internal.namespace.adapter;

import dev.lockstep.conformance.internal.device.Attempts;
import dev.lockstep.conformance.internal.device.CommandPath;
import dev.lockstep.conformance.internal.namespace.wire.Blocks;
import dev.lockstep.conformance.internal.namespace.wire.Op;
import dev.lockstep.conformance.internal.subsystem.transport.GuardedSubsystem;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** The adapter's way to its subsystem. */
public final class Link {
  private final Supplier<? extends NvmeDevice> devices;
  private final CommandPath path;
  private GuardedSubsystem device;
  private Predicate<AdminCommand> mayWrite = command -> false;
  private long commands;

  public Link(Supplier<? extends NvmeDevice> devices, CommandPath path) {
    this.devices = devices;
    this.path = path;
    device = NamespaceCommandSet.guard(devices.get(), path);
  }

  /** Returns the device, for asking what it can do. */
  GuardedSubsystem device() {
    return device;
  }

  CommandPath path() {
    return path;
  }

  long commands() {
    return commands;
  }

  boolean isDisposable() {
    return device.events().contains(NvmeEvent.FACTORY_RESET);
  }

  /** Lets these blocks be written. Until then none is, on a device that is not disposable. */
  void unfence(int nsid, Blocks copied) {
    mayWrite =
        command -> command.nsid() == nsid && Blocks.of(command).stream().allMatch(copied::contains);
  }

  void factoryReset() {
    device = NamespaceCommandSet.guard(devices.get(), path);
    event(0, NvmeEvent.FACTORY_RESET);
  }

  Completion admin(int port, AdminCommand command) {
    commands++;
    return device.admin(port, command);
  }

  /** Asks a controller something, again if it refuses. */
  Completion insist(int port, AdminCommand command) {
    return Attempts.until(Completion::succeeded, () -> admin(port, command));
  }

  Completion io(int port, AdminCommand command) {
    if (Op.ofIo(command).writes() && !mayWrite.test(command) && !isDisposable()) {
      throw new IllegalStateException(
          "Lockstep withheld a write to blocks that are not in the snapshot");
    }
    commands++;
    return device.io(port, command);
  }

  void event(int port, NvmeEvent event) {
    commands++;
    device.event(port, event);
  }
}
