package dev.lockstep.nvme.host;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Bench;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeEvent;
import java.util.function.Supplier;

/** A device that suffers one fault, at the command or partition read with a given number. */
final class FaultyDevice extends Tap {

  enum Fault {
    ERROR_STATUS,
    ERROR_STATUS_AFTER_EFFECT,
    EXCEPTION,
    EXCEPTION_AFTER_EFFECT,
    /** The host stops: this command and all later ones are lost. */
    CRASH,
    CONTROLLER_RESET,
    POWER_CYCLE,
    TORN_COMMIT,
    SILENTLY_TORN_COMMIT,
    POWER_LOSS_IN_COMMIT;

    boolean stopsTheHost() {
      return this == CRASH || this == POWER_LOSS_IN_COMMIT;
    }

    boolean needsACommit() {
      return this == TORN_COMMIT || this == SILENTLY_TORN_COMMIT || this == POWER_LOSS_IN_COMMIT;
    }
  }

  /** What the updater gets when the device is out of reach. */
  static final class LinkDown extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final Fault fault;
  private final int position;
  private final Runnable invariant;

  FaultyDevice(Bench bench, boolean registers, Fault fault, int position, Runnable invariant) {
    super(bench, registers);
    this.fault = fault;
    this.position = position;
    this.invariant = invariant;
  }

  @Override
  Completion pass(int port, AdminCommand command) {
    if (fault.needsACommit() && log.size() - 1 == position) {
      return tear(port, command);
    }
    return suffer(() -> device.admin(port, command), Completion.of(0x006));
  }

  @Override
  BootRead passRead(int port, int bprsel) {
    BootRead failed = BootRead.of(device.register(port, 0x40) | 3 << 24, new byte[0]);
    return suffer(() -> device.bootRead(port, bprsel), failed);
  }

  private <T> T suffer(Supplier<T> request, T error) {
    invariant.run();
    int number = log.size() - 1;
    if (number > position && fault.stopsTheHost()) {
      throw new LinkDown();
    }
    if (number != position) {
      return request.get();
    }
    if (fault == Fault.ERROR_STATUS_AFTER_EFFECT || fault == Fault.EXCEPTION_AFTER_EFFECT) {
      request.get();
    }
    return switch (fault) {
      case ERROR_STATUS, ERROR_STATUS_AFTER_EFFECT -> error;
      case CONTROLLER_RESET -> after(NvmeEvent.CONTROLLER_RESET, request);
      case POWER_CYCLE -> after(NvmeEvent.POWER_CYCLE, request);
      default -> throw new LinkDown();
    };
  }

  private <T> T after(NvmeEvent event, Supplier<T> request) {
    device.event(0, event);
    return request.get();
  }

  private Completion tear(int port, AdminCommand commit) {
    assertThat(device.holdCommit(port, commit)).isEmpty();
    if (fault == Fault.POWER_LOSS_IN_COMMIT) {
      device.event(port, NvmeEvent.POWER_CYCLE);
      throw new LinkDown();
    }
    Completion failure = device.failCommit();
    return fault == Fault.TORN_COMMIT ? failure : Completion.of(0);
  }
}
