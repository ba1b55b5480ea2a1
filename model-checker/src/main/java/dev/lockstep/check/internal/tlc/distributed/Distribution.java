package dev.lockstep.check.internal.tlc.distributed;

import dev.lockstep.check.CheckerException;
import java.net.InetSocketAddress;

/**
 * How a search is shared out.
 *
 * @param address where the coordinator listens
 * @param quorum how many workers' threads must have joined before the search begins
 */
public record Distribution(InetSocketAddress address, int quorum) {
  public Distribution {
    requireOneHost(address);
  }

  public static void requireOneHost(InetSocketAddress address) {
    if (address.isUnresolved()) {
      throw new IllegalArgumentException("There is no host " + address.getHostString());
    }
    if (address.getAddress().isAnyLocalAddress() || address.getPort() == 0) {
      throw new IllegalArgumentException(
          "A coordinator has one address and one port, which "
              + BoundSockets.show(address)
              + " does not name");
    }
  }

  public static CheckerException refusal(String what) {
    return CheckerException.input(
        "A distributed search cannot " + what + ". Check this model on one machine.");
  }
}
