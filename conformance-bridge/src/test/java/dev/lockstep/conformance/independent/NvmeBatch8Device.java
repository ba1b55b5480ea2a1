package dev.lockstep.conformance.independent;

import static dev.lockstep.conformance.independent.NvmeSigns.HELD;
import static dev.lockstep.conformance.independent.NvmeSigns.OK;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** A sound subsystem behind firmware that sees every command, and has a memory of its own. */
final class NvmeBatch8Device implements NvmeDevice {
  /** Carries out a call, rightly or wrongly. */
  interface Firmware {
    void take(NvmeCall call, Memory memory);
  }

  /** The variables of one firmware. Only a factory reset clears them unasked. */
  static final class Memory {
    final int[] counts = new int[2];
    final byte[][] images = new byte[2][];
    int count;
    int value;
    boolean flag;
    byte[] bytes;
    NvmeCall held;
  }

  private final Subsystem sound;
  private final int ports;
  private final Firmware firmware;
  private Memory memory = new Memory();

  /** Makes a device that shows the host only the first {@code ports} controllers. */
  NvmeBatch8Device(NvmeBuild build, int ports, Firmware firmware) {
    sound = new Subsystem(build);
    this.ports = ports;
    this.firmware = firmware;
  }

  /** Describes a fault in a subsystem with every ability. */
  static Overlay<NvmeDevice> fault(
      String name,
      String rules,
      NvmeProfile profile,
      Consumer<NvmeBatch8Host> witness,
      Firmware firmware) {
    Supplier<NvmeBuild> build =
        () -> NvmeBuild.standard(profile, EnumSet.allOf(NvmeAbility.class), null);
    return new Overlay<>(
        new Independent.Faulty<>(
            name,
            List.of(rules.split(" ")),
            () -> new NvmeBatch8Device(build.get(), profile.ports(), firmware)),
        () -> new Subsystem(build.get()),
        device -> NvmeBatch8Host.answers(device, witness));
  }

  /** Returns firmware that has no memory, and goes wrong only in the calls that match. */
  static Firmware when(Predicate<NvmeCall> signs, Consumer<NvmeCall> instead) {
    return (c, m) -> {
      if (signs.test(c)) {
        instead.accept(c);
      } else {
        c.run();
      }
    };
  }

  /** Runs a commit, which writes this image in place of the host's if it is accepted. */
  static void commitAs(NvmeCall c, byte[] image) {
    c.run();
    if (HELD.test(c)) {
      c.device.partitions.begin(c.port, c.bp(), image);
    } else if (OK.test(c)) {
      c.device.partitions.store(c.bp(), image);
    }
  }

  /** Returns the type of the RPMB request that a call sends, or 0. */
  static int request(NvmeCall c) {
    byte[] frame = c.command.data();
    boolean sends = c.command.opcode() == 0x81 && frame.length >= RpmbFrame.DATA;
    return sends ? RpmbFrame.wrap(frame).getShort(RpmbFrame.TYPE) : 0;
  }

  /** Returns whether a call that has run delivered the configuration block. */
  static boolean deliveredBlock(NvmeCall c) {
    if (c.command.opcode() != 0x82 || c.completion.data().length < RpmbFrame.WITH_BLOCK) {
      return false;
    }
    ByteBuffer frame = RpmbFrame.wrap(c.completion.data());
    return frame.getShort(RpmbFrame.TYPE) == 0x700 && frame.getShort(RpmbFrame.RESULT) == 0;
  }

  /** Edits the block that a call delivered, and signs it again. */
  static void editBlock(NvmeCall c, Consumer<ByteBuffer> edit) {
    ByteBuffer frame = RpmbFrame.wrap(Arrays.copyOf(c.completion.data(), RpmbFrame.WITH_BLOCK));
    edit.accept(frame);
    byte[] signed = RpmbFrame.signed(frame, c.device.rpmb.key);
    c.completion = c.completion.withData(Arrays.copyOf(signed, c.completion.data().length));
  }

  static byte[] filled(int length, int value) {
    byte[] bytes = new byte[length];
    Arrays.fill(bytes, (byte) value);
    return bytes;
  }

  @Override
  public Completion admin(int port, AdminCommand command) {
    return take(call(NvmeCall.Entry.ADMIN, port, command)).completion;
  }

  @Override
  public int ports() {
    return ports;
  }

  @Override
  public Set<NvmeEvent> events() {
    return sound.events();
  }

  @Override
  public void event(int port, NvmeEvent event) {
    if (event == NvmeEvent.FACTORY_RESET) {
      sound.event(port, event);
      memory = new Memory();
      return;
    }
    NvmeCall call = new NvmeCall(sound, NvmeCall.Entry.EVENT, port);
    call.event = event;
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
    firmware.take(call, memory);
    return call;
  }
}
