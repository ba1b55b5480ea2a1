package dev.lockstep.conformance.internal.nvme;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.Responses;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;

/** The one way to the device under test, which counts what is sent. */
final class Wire {
  static final int PAGE = 4096;
  private static final HexFormat HEX = HexFormat.of().withUpperCase();
  private static final Responses<Integer> RESPONSES =
      new Responses<>(status -> Map.of("status", status(status)));

  private final Supplier<? extends NvmeDevice> devices;
  private NvmeDevice device;
  private final Set<Integer> disabled = new TreeSet<>();
  private OptionalInt holding = OptionalInt.empty();
  private long commands;

  Wire(Supplier<? extends NvmeDevice> devices) {
    this.devices = devices;
    this.device = devices.get();
  }

  /** Returns a status as the specifications write it, such as 1/0E. */
  static Value status(Completion completion) {
    return status(completion.status());
  }

  static Value status(int status) {
    return Value.of((status >> 8) + "/" + hex(status));
  }

  /** Returns the response that is only a status. */
  static Value response(Completion completion) {
    return RESPONSES.of(completion.status());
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

  boolean isDisposable() {
    return device.events().contains(NvmeEvent.FACTORY_RESET);
  }

  void factoryReset() {
    device = devices.get();
    event(0, NvmeEvent.FACTORY_RESET);
  }

  /** Finishes a held commit and enables every controller, so that commands can be sent. */
  void endWhatIsUnderWay() {
    if (holding.isPresent()) {
      endCommit(true);
    }
    List.copyOf(disabled).forEach(port -> event(port, NvmeEvent.ENABLE));
  }

  Completion admin(int port, AdminCommand command) {
    return counted().admin(port, command);
  }

  void event(int port, NvmeEvent event) {
    counted().event(port, event);
    switch (event) {
      case ENABLE, CONTROLLER_RESET -> disabled.remove(port);
      case DISABLE -> disabled.add(port);
      default -> {
        disabled.clear();
        holding = OptionalInt.empty();
      }
    }
    if (holding.equals(OptionalInt.of(port))) {
      holding = OptionalInt.empty();
    }
  }

  int register(int port, int offset) {
    return counted().register(port, offset);
  }

  BootRead bootRead(int port, int bprsel) {
    return counted().bootRead(port, bprsel);
  }

  Optional<Completion> holdCommit(int port, AdminCommand commit) {
    Optional<Completion> refusal = counted().holdCommit(port, commit);
    holding = refusal.isEmpty() ? OptionalInt.of(port) : OptionalInt.empty();
    return refusal;
  }

  Completion endCommit(boolean finish) {
    holding = OptionalInt.empty();
    return finish ? counted().finishCommit() : counted().failCommit();
  }

  private NvmeDevice counted() {
    commands++;
    return device;
  }
}
