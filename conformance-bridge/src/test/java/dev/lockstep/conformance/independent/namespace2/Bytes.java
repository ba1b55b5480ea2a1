package dev.lockstep.conformance.independent.namespace2;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Access to the data that commands carry. */
final class Bytes {
  private Bytes() {}

  static ByteBuffer view(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  static ByteBuffer zeros(int length) {
    return view(new byte[length]);
  }

  /** Completes a command with as much of the data as the host's buffer holds. */
  static Completion reply(AdminCommand command, byte[] data) {
    return Completion.of(Status.OK)
        .withData(Arrays.copyOf(data, Math.min(data.length, command.length())));
  }
}
