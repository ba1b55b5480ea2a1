package dev.lockstep.conformance.internal.linux;

import dev.lockstep.conformance.internal.device.TimeLimits;
import dev.lockstep.conformance.tools.results.CannotAttachException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * How to reach a device on Linux.
 *
 * @param nodes the device node of each port
 * @param events the shell command for each event, by the event's name
 * @param volumes the removable media at hand
 * @param limit how long a tool or an event's command may take
 * @param environment variables to add for the tools and the commands
 */
public record LinuxSetup(
    List<Path> nodes,
    Map<String, String> events,
    int volumes,
    TimeLimits limit,
    Map<String, String> environment) {

  /** Copies the collections, and makes the paths absolute so that none looks like an option. */
  public LinuxSetup {
    nodes = nodes.stream().map(Path::toAbsolutePath).toList();
    events = Map.copyOf(events);
    environment = Map.copyOf(environment);
  }

  /**
   * Checks that the events are among these, and that the nodes exist.
   *
   * @throws CannotAttachException if not
   */
  public void require(List<String> knownEvents) {
    for (String name : events.keySet()) {
      if (!knownEvents.contains(name)) {
        throw new CannotAttachException(
            "there is no event '" + name + "'; choose from " + String.join(", ", knownEvents));
      }
    }
    for (Path node : nodes) {
      if (!Files.exists(node) || Files.isDirectory(node)) {
        throw new CannotAttachException("there is no device node " + node);
      }
    }
  }
}
