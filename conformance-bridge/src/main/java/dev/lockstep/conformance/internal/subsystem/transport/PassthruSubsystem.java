package dev.lockstep.conformance.internal.subsystem.transport;

import dev.lockstep.conformance.internal.device.RealFirmware;
import dev.lockstep.conformance.internal.device.Regainable;
import dev.lockstep.conformance.internal.linux.LinuxSetup;
import dev.lockstep.conformance.internal.linux.Tools;
import dev.lockstep.conformance.internal.outside.Attached;
import dev.lockstep.conformance.internal.outside.EventNames;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeCli;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeLimits;
import dev.lockstep.conformance.tools.results.DeviceLostException;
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
public class PassthruSubsystem implements NvmeDevice, RealFirmware, Regainable {
  protected static final String ADMIN = "admin-passthru";

  protected final LinuxSetup setup;
  private final Tools tools;
  private final NvmeCli cli;

  /** Finds out what nvme-cli can do, and sends the device nothing. */
  protected PassthruSubsystem(LinuxSetup setup) {
    setup.require(EventNames.of(EnumSet.allOf(NvmeEvent.class)));
    this.setup = setup;
    tools = Tools.open(setup);
    cli = new NvmeCli(tools.help(List.of("nvme", ADMIN, "--help"), "--opcode", "nvme-cli 1.6"));
  }

  /** Attaches the controllers of one subsystem. */
  public static Attached<NvmeDevice> attach(LinuxSetup setup) {
    return new PassthruSubsystem(setup).attached();
  }

  protected final Attached<NvmeDevice> attached() {
    return new Attached<>(this, tools::close);
  }

  @Override
  public Completion admin(int port, AdminCommand command) {
    Duration limit = setup.limit().limit(NvmeLimits.of(command));
    return run(ADMIN, followed(setup.nodes().get(port), limit), command, limit);
  }

  /** Runs a passthru command of nvme-cli on a node. */
  protected final Completion run(String verb, Path node, AdminCommand command, Duration limit) {
    List<String> line = new ArrayList<>(List.of("nvme", verb, node.toString()));
    line.addAll(NvmeCli.dwords(command));
    line.add("--timeout=" + limit.toMillis());
    if (command.data().length > 0 && command.length() > 0) {
      throw new IllegalArgumentException("A command cannot both send and receive: " + command);
    }
    line.addAll(NvmeCli.sending(command, tools.dataFile().toString()));
    line.addAll(cli.options(command.length()));
    return tools.run(
        line,
        command.data(),
        command.length(),
        limit,
        outcome ->
            cli.completion(outcome.exitStatus, outcome.log, outcome.output, command.length()));
  }

  /** Fails a request without running the tool. */
  protected final DeviceLostException decline(String why, String verb, Duration limit) {
    return tools.decline(why, List.of("nvme", verb), limit);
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
  protected final Path followed(Path node, Duration limit) {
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
      throw decline("the node " + node + " has gone", ADMIN, limit);
    }
  }

  private static boolean isKernelName(Path node) {
    return String.valueOf(node.getFileName()).matches("(nvme|ng)\\d.*");
  }
}
