package dev.lockstep.conformance.internal.script;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a command goes.
 *
 * @param chosen the port that the script has chosen
 * @param node the device node that a pasted command names
 */
record Port(int chosen, Optional<String> node) {
  private static final Pattern CONTROLLER = Pattern.compile("(?i)/dev/nvme(\\d{1,3})(n\\d+)?");

  /** Returns the number on a device, or -1 if the device has nodes and this is none of them. */
  int among(List<String> nodes, int ports) {
    if (node.isPresent() && !nodes.isEmpty()) {
      return nodes.indexOf(node.get());
    }
    Matcher controller = CONTROLLER.matcher(node.orElse(""));
    return ports > 1 && controller.matches() ? Integer.parseInt(controller.group(1)) : chosen;
  }
}
