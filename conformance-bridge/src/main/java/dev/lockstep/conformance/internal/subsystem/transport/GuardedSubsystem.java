package dev.lockstep.conformance.internal.subsystem.transport;

import dev.lockstep.conformance.internal.device.Charge;
import dev.lockstep.conformance.internal.device.Charge.Resource;
import dev.lockstep.conformance.internal.device.CommandPath;
import dev.lockstep.conformance.internal.device.RealFirmware;
import dev.lockstep.conformance.internal.device.Regainable;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeExchange;
import dev.lockstep.conformance.internal.subsystem.wire.ReadSelect;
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

  private final NvmeCommandSet admin;
  private final Optional<NvmeCommandSet> io;

  /**
   * Sends nothing yet.
   *
   * @param admin what the family knows of admin commands
   * @param io the same for I/O commands, if it sends any
   */
  public GuardedSubsystem(
      NvmeDevice device, CommandPath path, NvmeCommandSet admin, Optional<NvmeCommandSet> io) {
    this.device = device;
    this.path = path;
    this.admin = admin;
    this.io = io;
  }

  /** Returns what an event uses up. */
  public static Charge charge(NvmeEvent event) {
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
  public void regain() {
    if (device instanceof Regainable outside) {
      outside.regain();
    }
  }

  @Override
  public Completion admin(int port, AdminCommand command) {
    Completion answer = path.send(admin, command, each -> device.admin(port, each));
    path.tell(new NvmeExchange.Admin(port, command, answer));
    return answer;
  }

  @Override
  public boolean hasIo() {
    return io.isPresent() && device.hasIo();
  }

  @Override
  public Completion io(int port, AdminCommand command) {
    Completion answer = path.send(io.orElseThrow(), command, each -> device.io(port, each));
    path.tell(new NvmeExchange.Io(port, command, answer));
    return answer;
  }

  @Override
  public Optional<Completion> holdCommit(int port, AdminCommand commit) {
    boolean[] held = {false};
    Completion answer =
        path.send(
            admin,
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
            NvmeCommandSet.ofMoving(ReadSelect.of(bprsel).length()),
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
