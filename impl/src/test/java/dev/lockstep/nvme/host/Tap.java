package dev.lockstep.nvme.host;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Bench;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import java.util.ArrayList;
import java.util.List;

/** A device as the updater sees it, with each admin command and partition read open to a test. */
class Tap implements NvmeDevice {
  final NvmeDevice device;
  final List<String> log = new ArrayList<>();
  private final boolean registers;

  Tap(Bench bench, boolean registers) {
    this.device = bench.device();
    this.registers = registers;
  }

  Completion pass(int port, AdminCommand command) {
    return device.admin(port, command);
  }

  BootRead passRead(int port, int bprsel) {
    return device.bootRead(port, bprsel);
  }

  @Override
  public final Completion admin(int port, AdminCommand command) {
    log.add(describe(command));
    return pass(port, command);
  }

  @Override
  public final BootRead bootRead(int port, int bprsel) {
    log.add("read BP" + (bprsel >>> 31));
    return passRead(port, bprsel);
  }

  @Override
  public int ports() {
    return device.ports();
  }

  @Override
  public boolean hasRegisters() {
    return registers;
  }

  @Override
  public int register(int port, int offset) {
    assertThat(registers).isTrue();
    return device.register(port, offset);
  }

  static boolean replacesPartition(AdminCommand command) {
    return command.opcode() == 0x10 && (command.cdw(10) & 0x38) == 0x30;
  }

  static String describe(AdminCommand command) {
    return switch (command.opcode()) {
      case 0x02 -> "log BP" + (command.cdw(10) >> 8 & 1) + " at " + command.cdw(12);
      case 0x06 -> "identify";
      case 0x09 -> String.format("set %02X", command.cdw(11));
      case 0x0A -> "get";
      case 0x10 -> "commit " + (command.cdw(10) >> 3 & 7) + " BP" + (command.cdw(10) >>> 31);
      case 0x11 -> "download at " + command.cdw(11) * 4;
      case 0x81 -> "send " + command.data()[254];
      case 0x82 -> "receive";
      default -> throw new AssertionError(command);
    };
  }
}
