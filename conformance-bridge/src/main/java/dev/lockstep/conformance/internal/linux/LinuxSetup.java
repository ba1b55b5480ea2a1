package dev.lockstep.conformance.internal.linux;

import dev.lockstep.conformance.internal.device.TimeLimits;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * How to reach a device on Linux.
 *
 * @param nodes the device node of each port
 * @param events the shell command for each event, by the event's name
 * @param limit how long a tool or an event's command may take
 * @param environment variables to add for the tools and the commands
 */
public record LinuxSetup(
    List<Path> nodes,
    Map<String, String> events,
    TimeLimits limit,
    Map<String, String> environment) {

  /** Copies the collections, and makes the paths absolute so that none looks like an option. */
  public LinuxSetup {
    nodes = nodes.stream().map(Path::toAbsolutePath).toList();
    events = Map.copyOf(events);
    environment = Map.copyOf(environment);
  }

  /** Gives every tool and command the same limit. */
  public LinuxSetup(
      List<Path> nodes,
      Map<String, String> events,
      Duration limit,
      Map<String, String> environment) {
    this(nodes, events, TimeLimits.of(limit), environment);
  }
}
