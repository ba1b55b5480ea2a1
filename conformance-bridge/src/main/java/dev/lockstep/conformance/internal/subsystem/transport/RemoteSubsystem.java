package dev.lockstep.conformance.internal.subsystem.transport;

import dev.lockstep.conformance.internal.device.Regainable;
import dev.lockstep.conformance.internal.outside.EventNames;
import dev.lockstep.conformance.internal.protocol.Channel;
import dev.lockstep.conformance.internal.protocol.Hello;
import dev.lockstep.conformance.internal.protocol.Incoming;
import dev.lockstep.conformance.internal.protocol.Outgoing;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeLimits;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.util.Optional;
import java.util.Set;

/** An NVM subsystem at the other end of a connection. It is sent only what its hello offers. */
public class RemoteSubsystem implements NvmeDevice, Regainable {
  private final Channel connection;
  private final int ports;
  private final Set<NvmeEvent> events;
  private final boolean registers;
  private final boolean hold;
  private final boolean io;
  private int holdingPort;

  public RemoteSubsystem(Channel connection, Incoming hello) {
    this.connection = connection;
    ports = Hello.ports(hello);
    events = EventNames.known(NvmeEvent.class, hello.texts("events"));
    registers = hello.flag("registers");
    hold = hello.flag("hold");
    io = hello.flag("io");
  }

  @Override
  public Completion admin(int port, AdminCommand command) {
    return connection.ask(
        NvmeMessages.request("admin", port, command),
        NvmeLimits.of(command),
        NvmeMessages::completion);
  }

  @Override
  public boolean hasIo() {
    return io;
  }

  @Override
  public Completion io(int port, AdminCommand command) {
    require(io, "io");
    return connection.ask(
        NvmeMessages.request("io", port, command), NvmeLimits.ORDINARY, NvmeMessages::completion);
  }

  @Override
  public int ports() {
    return ports;
  }

  @Override
  public Set<NvmeEvent> events() {
    return events;
  }

  @Override
  public void event(int port, NvmeEvent event) {
    require(events.contains(event), EventNames.of(event));
    connection.tell(
        Outgoing.request("event", port).text("name", EventNames.of(event)), NvmeLimits.of(event));
  }

  @Override
  public boolean hasRegisters() {
    return registers;
  }

  @Override
  public int register(int port, int offset) {
    require(registers, "registers");
    return connection.ask(
        Outgoing.request("register", port).number("offset", offset),
        NvmeLimits.ORDINARY,
        answer -> answer.dword("value"));
  }

  @Override
  public BootRead bootRead(int port, int bprsel) {
    require(registers, "registers");
    return connection.ask(
        Outgoing.request("boot-read", port).number("bprsel", bprsel),
        NvmeLimits.ORDINARY,
        answer -> BootRead.of(answer.dword("bpinfo"), answer.bytes("data")));
  }

  @Override
  public boolean canHoldCommits() {
    return hold;
  }

  @Override
  public Optional<Completion> holdCommit(int port, AdminCommand commit) {
    require(hold, "hold");
    holdingPort = port;
    return connection.ask(
        NvmeMessages.request("admin", port, commit).flag("hold", true),
        NvmeLimits.COMMIT,
        answer ->
            answer.flag("held") ? Optional.empty() : Optional.of(NvmeMessages.completion(answer)));
  }

  @Override
  public Completion finishCommit() {
    return endCommit(NvmeMessages.FINISH);
  }

  @Override
  public Completion failCommit() {
    return endCommit(NvmeMessages.INTERNAL_ERROR);
  }

  @Override
  public void regain() {
    connection.regain();
  }

  private Completion endCommit(String event) {
    require(hold, "hold");
    return connection.ask(
        Outgoing.request("event", holdingPort).text("name", event),
        NvmeLimits.COMMIT,
        NvmeMessages::completion);
  }

  private static void require(boolean offered, String ability) {
    if (!offered) {
      throw new UnsupportedOperationException("This device does not offer " + ability);
    }
  }
}
