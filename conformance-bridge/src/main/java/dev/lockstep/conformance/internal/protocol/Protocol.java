package dev.lockstep.conformance.internal.protocol;

import java.util.Set;

/**
 * A family's messages in the device protocol, in both directions.
 *
 * @param <D> the interface of its devices
 */
public interface Protocol<D> {
  /** Returns the value of "device" in the answer to hello. */
  String family();

  /** Returns the names of its operations and its events, by which a log shows its family. */
  Set<String> requests();

  /** Returns the device at the other end of a channel, which has answered hello like this. */
  D remote(Channel channel, Incoming hello);

  /** Does the same for a channel that only leads to a device in this JVM. */
  default D standingFor(D device, Channel channel, Incoming hello) {
    return remote(channel, hello);
  }

  /** Carries out a request on a device. */
  Outgoing answer(D device, Incoming request);
}
