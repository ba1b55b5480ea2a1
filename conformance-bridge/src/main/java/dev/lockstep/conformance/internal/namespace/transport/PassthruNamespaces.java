package dev.lockstep.conformance.internal.namespace.transport;

import dev.lockstep.conformance.internal.linux.LinuxSetup;
import dev.lockstep.conformance.internal.namespace.wire.Commands;
import dev.lockstep.conformance.internal.namespace.wire.Op;
import dev.lockstep.conformance.internal.outside.Attached;
import dev.lockstep.conformance.internal.subsystem.transport.PassthruSubsystem;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeLimits;
import dev.lockstep.conformance.tools.results.CannotAttachException;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/**
 * A subsystem that also takes I/O commands, through {@code nvme io-passthru}. A namespace that the
 * host is using is sent nothing that could change it, whenever that use began.
 */
public final class PassthruNamespaces extends PassthruSubsystem {
  private static final String IO = "io-passthru";
  private static final Duration PAUSE = Duration.ofMillis(100);

  private PassthruNamespaces(LinuxSetup setup) {
    super(setup);
  }

  /**
   * Attaches the controllers of one subsystem. If it is disposable, none of its namespaces may be
   * in use.
   */
  public static Attached<NvmeDevice> open(LinuxSetup setup) {
    PassthruNamespaces device = new PassthruNamespaces(setup);
    Attached<NvmeDevice> attached = device.attached();
    try {
      if (device.events().contains(NvmeEvent.FACTORY_RESET)) {
        device.requireUnused(Commands.BROADCAST);
      }
    } catch (CannotAttachException e) {
      attached.close();
      throw e;
    }
    return attached;
  }

  /**
   * Checks one namespace, or all.
   *
   * @throws CannotAttachException if the host is using it
   */
  public void requireUnused(int nsid) {
    use(nsid)
        .ifPresent(
            why -> {
              throw new CannotAttachException(why);
            });
  }

  @Override
  public Completion admin(int port, AdminCommand command) {
    Op op = Op.ofAdmin(command);
    if (op == Op.SET || op.erases()) {
      spare(op == Op.SET ? command.nsid() : Commands.BROADCAST, ADMIN);
    }
    return super.admin(port, command);
  }

  @Override
  public boolean hasIo() {
    return true;
  }

  @Override
  public Completion io(int port, AdminCommand command) {
    Op op = Op.ofIo(command);
    if (op.writes() || op == Op.OTHER) {
      spare(command.nsid(), IO);
    }
    Duration limit = setup.limit().limit(NvmeLimits.ORDINARY);
    return run(IO, node(port, command.nsid(), limit), command, limit);
  }

  private void spare(int nsid, String verb) {
    use(nsid)
        .ifPresent(
            why -> {
              throw decline(why, verb, NvmeLimits.ORDINARY);
            });
  }

  private Optional<String> use(int nsid) {
    for (Path node : setup.nodes()) {
      try {
        Optional<Sysfs> sysfs = Sysfs.of(node);
        for (int each : sysfs.isPresent() ? sysfs.get().disks().keySet() : Set.<Integer>of()) {
          Optional<String> use =
              nsid == each || nsid == Commands.BROADCAST
                  ? sysfs.orElseThrow().use(each)
                  : Optional.empty();
          if (use.isPresent()) {
            return Optional.of(
                "namespace "
                    + Integer.toUnsignedString(each)
                    + " is in use, so it is left alone: "
                    + use.get());
          }
        }
      } catch (IOException e) {
        return Optional.of(
            "cannot tell from /sys whether a namespace of " + node + " is mounted: " + e);
      }
    }
    return Optional.empty();
  }

  /** After a reset or a format, Linux takes a moment to make a namespace's node again. */
  private Path node(int port, int nsid, Duration limit) {
    Path controller = followed(setup.nodes().get(port), limit);
    String trouble = "";
    for (long end = System.nanoTime() + limit.toNanos();
        System.nanoTime() - end < 0;
        LockSupport.parkNanos(PAUSE.toNanos())) {
      try {
        Optional<Sysfs> sysfs = Sysfs.of(controller);
        Optional<Path> node = sysfs.isPresent() ? sysfs.get().node(nsid) : Optional.of(controller);
        if (node.isPresent()) {
          return node.get();
        }
      } catch (IOException e) {
        trouble = ": " + e;
      }
    }
    throw decline(
        "Linux has no node for namespace " + Integer.toUnsignedString(nsid) + trouble, IO, limit);
  }
}
