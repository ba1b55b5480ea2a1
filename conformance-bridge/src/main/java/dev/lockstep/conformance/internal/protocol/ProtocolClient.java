package dev.lockstep.conformance.internal.protocol;

import dev.lockstep.conformance.internal.device.Regainable;
import dev.lockstep.conformance.internal.device.TimeLimits;
import dev.lockstep.conformance.internal.outside.Attached;
import dev.lockstep.conformance.internal.outside.CannotAttachException;
import dev.lockstep.conformance.internal.outside.DeviceLostException;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.tape.TapeDevice;
import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Starts a program as a device. No shell interprets its arguments.
 *
 * <p>A program that cannot be started, or is of another family or version, is a {@link
 * CannotAttachException}. Every other failure, from hello on, is a {@link DeviceLostException},
 * which each later request throws again until the device, a {@link Regainable}, is regained.
 */
public final class ProtocolClient {
  private ProtocolClient() {}

  /** Starts an NVM subsystem that has {@code limit} for each answer. */
  public static Attached<NvmeDevice> nvme(List<String> command, Duration limit) {
    return nvme(command, TimeLimits.of(limit));
  }

  /** Starts an NVM subsystem. */
  public static Attached<NvmeDevice> nvme(List<String> command, TimeLimits limits) {
    return attach(command, limits, Hello.NVME, RemoteSubsystem::new);
  }

  /** Starts a tape drive that has {@code limit} for each answer. */
  public static Attached<TapeDevice> tape(List<String> command, Duration limit) {
    return tape(command, TimeLimits.of(limit));
  }

  /** Starts a tape drive. */
  public static Attached<TapeDevice> tape(List<String> command, TimeLimits limits) {
    return attach(command, limits, Hello.TAPE, RemoteDrive::new);
  }

  private static <D> Attached<D> attach(
      List<String> command,
      TimeLimits limits,
      String family,
      BiFunction<Connection, Incoming, D> device) {
    Connection connection = Connection.start(command, limits);
    try {
      return connection.greet(
          hello -> {
            Hello.require(hello, family);
            return new Attached<>(device.apply(connection, hello), connection::close);
          });
    } catch (RuntimeException e) {
      connection.close();
      throw e;
    }
  }
}
