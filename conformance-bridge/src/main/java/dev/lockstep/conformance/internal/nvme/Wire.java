package dev.lockstep.conformance.internal.nvme;

import dev.lockstep.check.Value;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Supplier;

/** The one way to the device under test, which counts what is sent. */
final class Wire {
  static final int PAGE = 4096;
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  private final Supplier<? extends NvmeDevice> devices;
  private NvmeDevice device;
  private long commands;

  Wire(Supplier<? extends NvmeDevice> devices) {
    this.devices = devices;
    this.device = devices.get();
  }

  /** Returns a status as the specifications write it, such as 1/0E. */
  static Value status(Completion completion) {
    return Value.of((completion.status() >> 8) + "/" + hex(completion.status()));
  }

  static String hex(int lowByte) {
    return HEX.toHexDigits((byte) lowByte);
  }

  /** Returns the device, for asking what it can do. */
  NvmeDevice device() {
    return device;
  }

  long commands() {
    return commands;
  }

  /** Gets a device as it left the factory. */
  void renew() {
    NvmeDevice next = devices.get();
    boolean resettable = next.events().contains(NvmeEvent.FACTORY_RESET);
    if (!resettable && next.equals(device)) {
      throw new IllegalStateException(
          "the supplier must return a new device each time, or one that offers FACTORY_RESET");
    }
    device = next;
    if (resettable) {
      event(0, NvmeEvent.FACTORY_RESET);
    }
  }

  Completion admin(int port, AdminCommand command) {
    return counted().admin(port, command);
  }

  void event(int port, NvmeEvent event) {
    counted().event(port, event);
  }

  int register(int port, int offset) {
    return counted().register(port, offset);
  }

  BootRead bootRead(int port, int bprsel) {
    return counted().bootRead(port, bprsel);
  }

  Optional<Completion> holdCommit(int port, AdminCommand commit) {
    return counted().holdCommit(port, commit);
  }

  Completion endCommit(boolean finish) {
    return finish ? counted().finishCommit() : counted().failCommit();
  }

  private NvmeDevice counted() {
    commands++;
    return device;
  }
}
