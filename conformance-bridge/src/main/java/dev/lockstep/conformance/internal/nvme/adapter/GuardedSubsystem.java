package dev.lockstep.conformance.internal.nvme.adapter;

import dev.lockstep.conformance.internal.device.Charge;
import dev.lockstep.conformance.internal.device.Charge.Resource;
import dev.lockstep.conformance.internal.device.CommandPath;
import dev.lockstep.conformance.internal.device.RealFirmware;
import dev.lockstep.conformance.internal.device.Regainable;
import dev.lockstep.conformance.internal.nvme.wire.NvmeExchange;
import dev.lockstep.conformance.internal.nvme.wire.ReadSelect;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** A subsystem that is reached only through a {@link CommandPath}. */
public final class GuardedSubsystem implements NvmeDevice {
  private final NvmeDevice device;
  private final CommandPath path;

  /** Sends nothing yet. */
  public GuardedSubsystem(NvmeDevice device, CommandPath path) {
    this.device = device;
    this.path = path;
  }

  /** Returns what an event uses up. */
  static Charge charge(NvmeEvent event) {
    return switch (event) {
      case POWER_CYCLE -> Charge.one(Resource.POWER_CYCLES);
      case CONTROLLER_RESET, SUBSYSTEM_RESET, DISABLE -> Charge.one(Resource.RESETS);
      case FACTORY_RESET, ENABLE -> Charge.COMMAND;
    };
  }

  /** Returns whether the device is reached through Linux, and has real firmware. */
  public boolean hasRealFirmware() {
    return device instanceof RealFirmware;
  }

  /** Makes the device take requests again after a failure. */
  void regain() {
    if (device instanceof Regainable outside) {
      outside.regain();
    }
  }

  @Override
  public Completion admin(int port, AdminCommand command) {
    Completion answer =
        path.send(AdminCommandSet.INSTANCE, command, each -> device.admin(port, each));
    path.tell(new NvmeExchange.Admin(port, command, answer));
    return answer;
  }

  @Override
  public Optional<Completion> holdCommit(int port, AdminCommand commit) {
    boolean[] held = {false};
    Completion answer =
        path.send(
            AdminCommandSet.INSTANCE,
            commit,
            each -> {
              Optional<Completion> ended =
                  each.opcode() == commit.opcode()
                      ? device.holdCommit(port, each)
                      : Optional.of(device.admin(port, each));
              held[0] = ended.isEmpty();
              return ended.orElse(Completion.of(0));
            });
    path.tell(
        held[0]
            ? new NvmeExchange.Held(port, commit)
            : new NvmeExchange.Admin(port, commit, answer));
    return held[0] ? Optional.empty() : Optional.of(answer);
  }

  @Override
  public void event(int port, NvmeEvent event) {
    path.act(charge(event), () -> device.event(port, event));
    path.tell(new NvmeExchange.SubsystemEvent(port, event));
  }

  @Override
  public int register(int port, int offset) {
    int value = path.ask(Charge.COMMAND, () -> device.register(port, offset));
    path.tell(new NvmeExchange.Register(port, offset, value));
    return value;
  }

  @Override
  public BootRead bootRead(int port, int bprsel) {
    BootRead read =
        path.ask(
            AdminCommandSet.ofMoving(ReadSelect.of(bprsel).length()),
            () -> device.bootRead(port, bprsel));
    path.tell(new NvmeExchange.PartitionRead(port, bprsel, read));
    return read;
  }

  @Override
  public Completion finishCommit() {
    return release(true, device::finishCommit);
  }

  @Override
  public Completion failCommit() {
    return release(false, device::failCommit);
  }

  @Override
  public int ports() {
    return device.ports();
  }

  @Override
  public Set<NvmeEvent> events() {
    return device.events();
  }

  @Override
  public boolean hasRegisters() {
    return device.hasRegisters();
  }

  @Override
  public boolean canHoldCommits() {
    return device.canHoldCommits();
  }

  private Completion release(boolean finish, Supplier<Completion> end) {
    Completion answer = path.ask(Charge.COMMAND, end);
    path.tell(new NvmeExchange.Released(0, finish, answer));
    return answer;
  }
}
