package dev.lockstep.conformance.tools.script;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Where a command goes.
 *
 * @param chosen the port that the script has chosen
 * @param node the device node that a pasted command names
 * @param suggested the port that the name of that node suggests
 */
record Port(int chosen, Optional<String> node, OptionalInt suggested) {

  /** Returns the number on a device, or -1 if the device has nodes and this is none of them. */
  int among(List<String> nodes, int ports) {
    if (node.isPresent() && !nodes.isEmpty()) {
      return nodes.indexOf(node.get());
    }
    return ports > 1 ? suggested.orElse(chosen) : chosen;
  }
}
