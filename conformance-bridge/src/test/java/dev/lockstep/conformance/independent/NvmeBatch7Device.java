package dev.lockstep.conformance.independent;

import dev.lockstep.conformance.independent.Independent.Faulty;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** A sound subsystem behind firmware that sees every call, and is made anew at a factory reset. */
final class NvmeBatch7Device implements NvmeDevice {
  private final Subsystem sound;
  private final Function<Subsystem, Consumer<NvmeCall>> factory;
  private Consumer<NvmeCall> firmware;

  NvmeBatch7Device(NvmeBuild build, Function<Subsystem, Consumer<NvmeCall>> factory) {
    this.factory = factory;
    sound = new Subsystem(build);
    firmware = factory.apply(sound);
  }

  /** Describes a fault in a subsystem with every ability and the usual limits. */
  static Overlay<NvmeDevice> fault(
      String name,
      String rules,
      NvmeProfile profile,
      Consumer<NvmeBatch7Host> witness,
      Supplier<Consumer<NvmeCall>> firmware) {
    Supplier<NvmeBuild> build =
        () -> NvmeBuild.standard(profile, EnumSet.allOf(NvmeAbility.class), null);
    return fault(name, rules, build, witness, firmware);
  }

  /** Describes a fault in a subsystem of any build. */
  static Overlay<NvmeDevice> fault(
      String name,
      String rules,
      Supplier<NvmeBuild> build,
      Consumer<NvmeBatch7Host> witness,
      Supplier<Consumer<NvmeCall>> firmware) {
    Supplier<NvmeDevice> faulty = () -> new NvmeBatch7Device(build.get(), fresh -> firmware.get());
    return new Overlay<>(
        new Faulty<>(name, List.of(rules.split(" ")), faulty),
        () -> new Subsystem(build.get()),
        device -> NvmeBatch7Host.run(device, witness));
  }

  /** Returns the message type of a Security Send, or 0 for any other call. */
  static int rpmbType(NvmeCall call) {
    byte[] frame = call.command.data();
    boolean framed = call.command.opcode() == 0x81 && frame.length >= RpmbFrame.DATA;
    return framed ? RpmbFrame.wrap(frame).getShort(RpmbFrame.TYPE) : 0;
  }

  /** Runs a commit, held or not, so that it writes these bytes if it is accepted. */
  static void writeInstead(NvmeCall call, byte[] image) {
    call.completion = call.device.holdCommit(call.port, call.command).orElse(null);
    if (call.completion == null) {
      call.device.partitions.begin(call.port, call.bp(), image);
      call.completion = call.entry == NvmeCall.Entry.HOLD ? null : call.device.finishCommit();
    }
  }

  @Override
  public Completion admin(int port, AdminCommand command) {
    return take(NvmeCall.Entry.ADMIN, port, command);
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
      firmware = factory.apply(sound);
      return;
    }
    boolean whole = event == NvmeEvent.POWER_CYCLE || event == NvmeEvent.SUBSYSTEM_RESET;
    NvmeCall call = new NvmeCall(sound, NvmeCall.Entry.EVENT, whole ? 0 : port);
    call.event = event;
    firmware.accept(call);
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
    firmware.accept(call);
    return call.read;
  }

  @Override
  public boolean canHoldCommits() {
    return sound.canHoldCommits();
  }

  @Override
  public Optional<Completion> holdCommit(int port, AdminCommand commit) {
    return Optional.ofNullable(take(NvmeCall.Entry.HOLD, port, commit));
  }

  @Override
  public Completion finishCommit() {
    return take(NvmeCall.Entry.FINISH, 0, AdminCommand.of(0));
  }

  @Override
  public Completion failCommit() {
    return take(NvmeCall.Entry.FAIL, 0, AdminCommand.of(0));
  }

  private Completion take(NvmeCall.Entry entry, int port, AdminCommand command) {
    NvmeCall call = new NvmeCall(sound, entry, port);
    call.command = command;
    call.image = command.opcode() == 0x10 ? sound.downloads.wholeImage(port) : null;
    firmware.accept(call);
    return call.completion;
  }
}
