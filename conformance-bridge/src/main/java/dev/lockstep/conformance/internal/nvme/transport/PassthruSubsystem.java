package dev.lockstep.conformance.internal.nvme.transport;

import dev.lockstep.conformance.internal.device.RealFirmware;
import dev.lockstep.conformance.internal.device.Regainable;
import dev.lockstep.conformance.internal.linux.LinuxSetup;
import dev.lockstep.conformance.internal.linux.Tools;
import dev.lockstep.conformance.internal.nvme.wire.NvmeCli;
import dev.lockstep.conformance.internal.nvme.wire.NvmeLimits;
import dev.lockstep.conformance.internal.outside.Attached;
import dev.lockstep.conformance.internal.outside.EventNames;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** An NVM subsystem reached through {@code nvme admin-passthru}, a run for each command. */
public final class PassthruSubsystem implements NvmeDevice, RealFirmware, Regainable {
  private final LinuxSetup setup;
  private final Tools tools;
  private final NvmeCli cli;

  private PassthruSubsystem(LinuxSetup setup, Tools tools, NvmeCli cli) {
    this.setup = setup;
    this.tools = tools;
    this.cli = cli;
  }

  /** Attaches NVMe controllers that share their Boot Partitions. */
  public static Attached<NvmeDevice> attach(LinuxSetup setup) {
    setup.require(EventNames.of(EnumSet.allOf(NvmeEvent.class)));
    Tools tools = Tools.open(setup);
    String help =
        tools.help(List.of("nvme", "admin-passthru", "--help"), "--opcode", "nvme-cli 1.6");
    return new Attached<>(new PassthruSubsystem(setup, tools, new NvmeCli(help)), tools::close);
  }

  @Override
  public Completion admin(int port, AdminCommand command) {
    Duration limit = setup.limit().limit(NvmeLimits.of(command));
    List<String> line = new ArrayList<>();
    line.addAll(
        List.of("nvme", "admin-passthru", followed(setup.nodes().get(port), limit).toString()));
    line.add("--opcode=0x%02x".formatted(command.opcode()));
    line.add("--namespace-id=0x%x".formatted(command.nsid()));
    for (int number = 10; number <= 15; number++) {
      if (command.cdw(number) != 0) {
        line.add("--cdw" + number + "=0x" + Integer.toHexString(command.cdw(number)));
      }
    }
    line.add("--timeout=" + limit.toMillis());
    if (command.data().length > 0 && command.length() > 0) {
      throw new IllegalArgumentException("A command cannot both send and receive: " + command);
    } else if (command.data().length > 0) {
      line.addAll(
          List.of(
              "--write",
              "--data-len=" + command.data().length,
              "--input-file=" + tools.dataFile()));
    }
    line.addAll(cli.options(command.length()));
    return tools.run(
        line,
        command.data(),
        command.length(),
        limit,
        outcome ->
            cli.completion(outcome.exitStatus, outcome.log, outcome.output, command.length()));
  }

  @Override
  public int ports() {
    return setup.nodes().size();
  }

  @Override
  public Set<NvmeEvent> events() {
    return EventNames.known(NvmeEvent.class, setup.events().keySet());
  }

  @Override
  public void event(int port, NvmeEvent event) {
    tools.event(event, port, NvmeLimits.of(event), Map.of());
  }

  @Override
  public void regain() {
    tools.regain();
  }

  /**
   * From 3.0, nvme-cli opens the node in /dev that has a path's last name, not the link's target.
   */
  private Path followed(Path node, Duration limit) {
    if (!Files.isSymbolicLink(node)) {
      return node;
    }
    try {
      Path target = node.toRealPath();
      return isKernelName(node) || isKernelName(target) ? target : node;
    } catch (IOException e) {
      if (!isKernelName(node)) {
        return node; // The tool will say what is wrong with it.
      }
      throw tools.decline(
          "the node " + node + " has gone", List.of("nvme", "admin-passthru"), limit);
    }
  }

  private static boolean isKernelName(Path node) {
    return String.valueOf(node.getFileName()).matches("(nvme|ng)\\d.*");
  }
}
