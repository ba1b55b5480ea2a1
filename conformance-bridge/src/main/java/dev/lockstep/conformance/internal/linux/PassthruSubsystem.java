package dev.lockstep.conformance.internal.linux;

import dev.lockstep.conformance.internal.RealFirmware;
import dev.lockstep.conformance.internal.device.Regainable;
import dev.lockstep.conformance.internal.nvme.wire.NvmeLimits;
import dev.lockstep.conformance.internal.outside.EventNames;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An NVM subsystem reached through {@code nvme admin-passthru}, a run for each command. */
final class PassthruSubsystem implements NvmeDevice, RealFirmware, Regainable {
  private static final Pattern SUCCESS = Pattern.compile("result: ?(?:0x)?(\\p{XDigit}{8})\\b");
  private static final Pattern REFUSAL =
      Pattern.compile("(?m)^NVMe status: .*\\((?:0x)?(\\p{XDigit}{1,4})\\)$");

  /** The host's driver makes up these statuses for a command that it lost or cancelled. */
  private static final Set<Integer> HOST_STATUSES = Set.of(0x370, 0x371);

  private final LinuxSetup setup;
  private final Tools tools;

  PassthruSubsystem(LinuxSetup setup, Tools tools) {
    this.setup = setup;
    this.tools = tools;
  }

  @Override
  public Completion admin(int port, AdminCommand command) {
    List<String> line = new ArrayList<>();
    line.addAll(List.of("nvme", "admin-passthru", setup.nodes().get(port).toString()));
    line.add("--opcode=0x%02x".formatted(command.opcode()));
    line.add("--namespace-id=0x%x".formatted(command.nsid()));
    for (int number = 10; number <= 15; number++) {
      if (command.cdw(number) != 0) {
        line.add("--cdw" + number + "=0x" + Integer.toHexString(command.cdw(number)));
      }
    }
    Duration limit = setup.limit().limit(NvmeLimits.of(command));
    line.add("--timeout=" + limit.toMillis());
    if (command.data().length > 0 && command.length() > 0) {
      throw new IllegalArgumentException("A command cannot both send and receive: " + command);
    } else if (command.data().length > 0) {
      line.addAll(
          List.of(
              "--write",
              "--data-len=" + command.data().length,
              "--input-file=" + tools.dataFile()));
    } else if (command.length() > 0) {
      line.addAll(List.of("--read", "--data-len=" + command.length(), "--raw-binary"));
    }
    return tools.run(line, command.data(), limit, outcome -> completion(outcome, command.length()));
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

  private static Optional<Completion> completion(Tools.Outcome outcome, int length) {
    Matcher refusal = REFUSAL.matcher(outcome.log);
    if (refusal.find()) {
      int status = Integer.parseInt(refusal.group(1), 16) & 0x7FF; // without More and Do Not Retry
      return status == 0 || HOST_STATUSES.contains(status)
          ? Optional.empty()
          : Optional.of(Completion.of(status));
    }
    Matcher success = SUCCESS.matcher(outcome.log);
    if (outcome.exitStatus != 0 || !success.find()) {
      return Optional.empty();
    }
    Completion completion =
        Completion.of(0).withDw0(Integer.parseUnsignedInt(success.group(1), 16));
    if (length == 0) {
      return Optional.of(completion);
    }
    return outcome.output.length == length
        ? Optional.of(completion.withData(outcome.output))
        : Optional.empty();
  }
}
