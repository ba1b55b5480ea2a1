package example;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.util.Arrays;
import java.util.Set;

/** The beginnings of a controller: it keeps the two locks, and has no partitions behind them yet. */
public final class MyController implements NvmeDevice {
  private static final int LOCKED = 2;
  private static final int UNTIL_POWER_CYCLE = 3;
  private static final Completion INVALID_FIELD = Completion.of(0x002);

  private final int[] locks = {LOCKED, LOCKED};

  @Override
  public Completion admin(int port, AdminCommand command) {
    boolean aboutLocks = (command.cdw(10) & 0xFF) == 0x85;
    return switch (command.opcode()) {
      case 0x06 -> identify();
      case 0x09 -> aboutLocks ? setLocks(command.cdw(11)) : INVALID_FIELD;
      case 0x0A -> aboutLocks ? Completion.of(0).withDw0(locks[0] | locks[1] << 3) : INVALID_FIELD;
      default -> INVALID_FIELD;
    };
  }

  /** Offering a factory reset tells Lockstep that it may do anything to this device. */
  @Override
  public Set<NvmeEvent> events() {
    return Set.of(NvmeEvent.FACTORY_RESET, NvmeEvent.POWER_CYCLE, NvmeEvent.CONTROLLER_RESET);
  }

  @Override
  public void event(int port, NvmeEvent event) {
    if (event != NvmeEvent.CONTROLLER_RESET) {
      Arrays.fill(locks, LOCKED);
    }
  }

  private static Completion identify() {
    byte[] data = new byte[4096];
    data[102] = 0b101; // BPCAP: protected through Set Features, and not through RPMB
    return Completion.of(0).withData(data);
  }

  private Completion setLocks(int fields) {
    int[] wanted = {fields & 7, fields >> 3 & 7};
    for (int bp = 0; bp < 2; bp++) {
      if (wanted[bp] > UNTIL_POWER_CYCLE) {
        return INVALID_FIELD;
      }
      if (wanted[bp] != 0 && locks[bp] == UNTIL_POWER_CYCLE) {
        return Completion.of(0x10E); // Feature Not Changeable
      }
    }
    Arrays.setAll(locks, bp -> wanted[bp] == 0 ? locks[bp] : wanted[bp]);
    return Completion.of(0);
  }
}
