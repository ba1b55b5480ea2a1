package dev.lockstep.conformance.internal.subsystem.transport;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.conformance.internal.device.RealFirmware;
import dev.lockstep.conformance.internal.device.Regainable;
import dev.lockstep.conformance.internal.outside.EventNames;
import dev.lockstep.conformance.internal.vectors.Call;
import dev.lockstep.conformance.internal.vectors.Match;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A subsystem that tells a listener of everything that it is sent. */
public sealed class TappedSubsystem implements NvmeDevice, Regainable {
  private static final class OfRealFirmware extends TappedSubsystem implements RealFirmware {
    OfRealFirmware(NvmeDevice device, Consumer<Call> listener) {
      super(device, listener);
    }
  }

  private final NvmeDevice device;
  private final Consumer<Call> listener;

  private TappedSubsystem(NvmeDevice device, Consumer<Call> listener) {
    this.device = device;
    this.listener = listener;
  }

  /** Taps a device. Real firmware stays marked as such, so that its slots are left alone. */
  public static NvmeDevice of(NvmeDevice device, Consumer<Call> listener) {
    return device instanceof RealFirmware
        ? new OfRealFirmware(device, listener)
        : new TappedSubsystem(device, listener);
  }

  /** Returns a command as the device protocol has it, less its data. */
  public static ObjectNode request(int port, AdminCommand command) {
    return request("admin", port, command);
  }

  /** Does the same for the operation "admin" or "io". */
  public static ObjectNode request(String op, int port, AdminCommand command) {
    Map<String, Integer> numbers = new LinkedHashMap<>();
    numbers.put("opcode", command.opcode());
    numbers.put("nsid", command.nsid());
    IntStream.rangeClosed(10, 15).forEach(word -> numbers.put("cdw" + word, command.cdw(word)));
    numbers.put("length", command.length());
    numbers.values().removeIf(number -> number == 0);
    ObjectNode request = Call.request(op, port);
    numbers.forEach((name, number) -> request.set(name, Match.number(number)));
    return request;
  }

  @Override
  public Completion admin(int port, AdminCommand command) {
    return tell("admin", port, command, device.admin(port, command));
  }

  @Override
  public boolean hasIo() {
    return device.hasIo();
  }

  @Override
  public Completion io(int port, AdminCommand command) {
    return tell("io", port, command, device.io(port, command));
  }

  private Completion tell(String op, int port, AdminCommand command, Completion answer) {
    listener.accept(
        new Call(
            request(op, port, command),
            ByteBuffer.wrap(command.data()),
            answer.status(),
            ByteBuffer.wrap(answer.data())));
    return answer;
  }

  @Override
  public void regain() {
    if (device instanceof Regainable outside) {
      outside.regain();
    }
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
  public void event(int port, NvmeEvent event) {
    note(Call.request("event", port).put("name", EventNames.of(event)));
    device.event(port, event);
  }

  @Override
  public boolean hasRegisters() {
    return device.hasRegisters();
  }

  @Override
  public int register(int port, int offset) {
    note(Call.request("register", port).put("offset", offset));
    return device.register(port, offset);
  }

  @Override
  public BootRead bootRead(int port, int bprsel) {
    note(Call.request("boot-read", port).set("bprsel", Match.number(bprsel)));
    return device.bootRead(port, bprsel);
  }

  @Override
  public boolean canHoldCommits() {
    return device.canHoldCommits();
  }

  @Override
  public Optional<Completion> holdCommit(int port, AdminCommand commit) {
    note(request(port, commit).put("hold", true));
    return device.holdCommit(port, commit);
  }

  @Override
  public Completion finishCommit() {
    note(Call.request("event", 0).put("name", "finish"));
    return device.finishCommit();
  }

  @Override
  public Completion failCommit() {
    note(Call.request("event", 0).put("name", "internal-error"));
    return device.failCommit();
  }

  private void note(ObjectNode request) {
    listener.accept(Call.of(request));
  }
}
