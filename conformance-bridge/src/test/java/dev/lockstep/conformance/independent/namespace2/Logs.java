package dev.lockstep.conformance.independent.namespace2;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Get Log Page, for the health log and the sanitize status. */
record Logs(Subsystem subsystem) {
  private static final int MEDIA_READ_ONLY = 8;

  Completion get(AdminCommand command) {
    int id = command.cdw(10) & 0xFF;
    ByteBuffer page = Bytes.zeros(512);
    if (id == 0x02) {
      if (command.nsid() != 0 && command.nsid() != Subsystem.BROADCAST) {
        return Completion.of(Status.INVALID_FIELD);
      }
      boolean warn =
          subsystem.firmware.has(Fault.MEDIA_WARNING)
              && subsystem.all().stream().allMatch(Namespace::isProtected);
      page.put(0, (byte) (warn ? MEDIA_READ_ONLY : 0));
      page.putShort(1, (short) 305).put(3, (byte) 100).put(4, (byte) 10); // Kelvin, spare, limit
    } else if (id == 0x81 && subsystem.firmware.has(Trait.SANITIZE)) {
      page.putShort(0, (short) -1).putShort(2, (short) (subsystem.lastSanitize == 0 ? 0 : 1));
      page.putInt(4, subsystem.lastSanitize);
    } else {
      return Completion.of(Status.INVALID_LOG);
    }
    return Bytes.reply(command, Arrays.copyOf(page.array(), 4 * ((command.cdw(10) >>> 16) + 1)));
  }
}
