package dev.lockstep.conformance.independent;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** A sound subsystem with a {@link Slip} laid over it. */
final class SlippingSubsystem implements NvmeDevice {
  private final Subsystem sound;
  private final Slip<NvmeCall> slip;
  private Consumer<NvmeCall> firmware;

  SlippingSubsystem(Subsystem sound, Slip<NvmeCall> slip) {
    this.sound = sound;
    this.slip = slip;
    firmware = slip.start();
  }

  @Override
  public Completion admin(int port, AdminCommand command) {
    NvmeCall call = call(NvmeCall.Entry.ADMIN, port, command);
    // Identify and the lesser messages of an RPMB exchange are not steps of a series.
    boolean minor = command.opcode() == 0x06 || command.opcode() > 0x80 && call.message() == 0;
    return minor ? sound.admin(port, command) : take(call).completion;
  }

  @Override
  public int ports() {
    return sound.ports();
  }

  @Override
  public Set<NvmeEvent> events() {
    return sound.events();
  }

  @Override
  public void event(int port, NvmeEvent event) {
    if (event == NvmeEvent.FACTORY_RESET) {
      sound.event(port, event);
      firmware = slip.start();
      return;
    }
    boolean whole = event == NvmeEvent.POWER_CYCLE || event == NvmeEvent.SUBSYSTEM_RESET;
    NvmeCall call = new NvmeCall(sound, NvmeCall.Entry.EVENT, whole ? 0 : port);
    call.event = event;
    call.image = sound.downloads.wholeImage(call.port);
    take(call);
  }

  @Override
  public boolean hasRegisters() {
    return sound.hasRegisters();
  }

  @Override
  public int register(int port, int offset) {
    return sound.register(port, offset);
  }

  @Override
  public BootRead bootRead(int port, int bprsel) {
    NvmeCall call = new NvmeCall(sound, NvmeCall.Entry.BOOT_READ, port);
    call.bprsel = bprsel;
    return take(call).read;
  }

  @Override
  public boolean canHoldCommits() {
    return sound.canHoldCommits();
  }

  @Override
  public Optional<Completion> holdCommit(int port, AdminCommand commit) {
    return Optional.ofNullable(take(call(NvmeCall.Entry.HOLD, port, commit)).completion);
  }

  @Override
  public Completion finishCommit() {
    return take(new NvmeCall(sound, NvmeCall.Entry.FINISH, 0)).completion;
  }

  @Override
  public Completion failCommit() {
    return take(new NvmeCall(sound, NvmeCall.Entry.FAIL, 0)).completion;
  }

  private NvmeCall call(NvmeCall.Entry entry, int port, AdminCommand command) {
    NvmeCall call = new NvmeCall(sound, entry, port);
    call.command = command;
    call.image = command.opcode() == 0x10 ? sound.downloads.wholeImage(port) : null;
    return call;
  }

  private NvmeCall take(NvmeCall call) {
    firmware.accept(call);
    return call;
  }
}
