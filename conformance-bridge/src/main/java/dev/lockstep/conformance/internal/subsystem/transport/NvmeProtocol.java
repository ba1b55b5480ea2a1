package dev.lockstep.conformance.internal.subsystem.transport;

import dev.lockstep.conformance.internal.device.RealFirmware;
import dev.lockstep.conformance.internal.outside.EventNames;
import dev.lockstep.conformance.internal.protocol.BadMessage;
import dev.lockstep.conformance.internal.protocol.Channel;
import dev.lockstep.conformance.internal.protocol.Hello;
import dev.lockstep.conformance.internal.protocol.Incoming;
import dev.lockstep.conformance.internal.protocol.Outgoing;
import dev.lockstep.conformance.internal.protocol.Protocol;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The device protocol of an NVM subsystem. */
public enum NvmeProtocol implements Protocol<NvmeDevice> {
  INSTANCE;

  @Override
  public String family() {
    return "nvme";
  }

  @Override
  public Set<String> requests() {
    Set<String> names =
        new HashSet<>(
            List.of(
                "admin",
                "io",
                "register",
                "boot-read",
                NvmeMessages.FINISH,
                NvmeMessages.INTERNAL_ERROR));
    names.addAll(EventNames.of(EnumSet.allOf(NvmeEvent.class)));
    return names;
  }

  @Override
  public NvmeDevice remote(Channel channel, Incoming hello) {
    return new RemoteSubsystem(channel, hello);
  }

  @Override
  public NvmeDevice standingFor(NvmeDevice device, Channel channel, Incoming hello) {
    return device instanceof RealFirmware
        ? new RealSubsystem(channel, hello)
        : remote(channel, hello);
  }

  @Override
  public Outgoing answer(NvmeDevice device, Incoming request) {
    int port = request.number("port", device.ports() - 1);
    return switch (request.text("op")) {
      case "hello" -> hello(device, request);
      case "io" -> NvmeMessages.answer(device.io(port, NvmeMessages.command(request)));
      case "admin" -> admin(device, port, NvmeMessages.command(request), request.flag("hold"));
      case "register" ->
          new Outgoing()
              .number("value", device.register(port, request.number("offset", Integer.MAX_VALUE)));
      case "boot-read" -> {
        BootRead read = device.bootRead(port, request.dword("bprsel"));
        yield new Outgoing().number("bpinfo", read.bpinfo()).bytes("data", read.data());
      }
      case "event" -> event(device, port, request);
      default ->
          throw new BadMessage(
              "\"op\" must be hello, admin, io, register, boot-read or event, not "
                  + request.show("op"));
    };
  }

  private Outgoing hello(NvmeDevice device, Incoming request) {
    Outgoing answer =
        Hello.answer(request, family(), device.ports(), EventNames.of(device.events()))
            .flag("registers", device.hasRegisters())
            .flag("hold", device.canHoldCommits());
    return device.hasIo() ? answer.flag("io", true) : answer;
  }

  private static Outgoing admin(NvmeDevice device, int port, AdminCommand command, boolean hold) {
    if (!hold) {
      return NvmeMessages.answer(device.admin(port, command));
    }
    return device
        .holdCommit(port, command)
        .map(NvmeMessages::answer)
        .orElseGet(() -> new Outgoing().flag("held", true));
  }

  private static Outgoing event(NvmeDevice device, int port, Incoming request) {
    return switch (request.text("name")) {
      case NvmeMessages.FINISH -> NvmeMessages.answer(device.finishCommit());
      case NvmeMessages.INTERNAL_ERROR -> NvmeMessages.answer(device.failCommit());
      default -> {
        device.event(port, request.event(device.events()));
        yield new Outgoing();
      }
    };
  }

  private static final class RealSubsystem extends RemoteSubsystem implements RealFirmware {
    RealSubsystem(Channel channel, Incoming hello) {
      super(channel, hello);
    }
  }
}
