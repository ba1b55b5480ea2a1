package dev.lockstep.conformance.internal.protocol;

import dev.lockstep.conformance.internal.device.TimeLimits;
import dev.lockstep.conformance.internal.outside.Attached;
import java.util.List;

/**
 * Starts a program as a device. No shell interprets its arguments.
 *
 * <p>A program that cannot be started, or is of another family or version, is a {@link
 * CannotAttachException}. Every other failure, from hello on, is a {@code DeviceLostException},
 * which each later request throws again until the device, a {@code Regainable}, is regained.
 */
public final class ProtocolClient {
  private ProtocolClient() {}

  /** Starts a program, and says hello to it. */
  public static <D> Attached<D> attach(
      Protocol<D> protocol, List<String> command, TimeLimits limits) {
    Connection connection = Connection.start(command, limits);
    try {
      return connection.greet(
          hello -> {
            Hello.require(hello, protocol.family());
            return new Attached<>(protocol.remote(connection, hello), connection::close);
          });
    } catch (RuntimeException e) {
      connection.close();
      throw e;
    }
  }
}
