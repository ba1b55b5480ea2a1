package dev.lockstep.conformance.internal.protocol;

import dev.lockstep.conformance.internal.outside.EventNames;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.NvmeDevice;

/** Carries out requests on an NVM subsystem. */
record NvmeResponder(NvmeDevice device) {

  Outgoing answer(Incoming request) {
    int port = request.number("port", device.ports() - 1);
    return switch (request.text("op")) {
      case "hello" ->
          Hello.answer(request, Hello.NVME, device.ports(), EventNames.of(device.events()))
              .flag("registers", device.hasRegisters())
              .flag("hold", device.canHoldCommits());
      case "admin" -> admin(port, NvmeMessages.command(request), request.flag("hold"));
      case "register" ->
          new Outgoing()
              .number("value", device.register(port, request.number("offset", Integer.MAX_VALUE)));
      case "boot-read" -> {
        BootRead read = device.bootRead(port, request.dword("bprsel"));
        yield new Outgoing().number("bpinfo", read.bpinfo()).bytes("data", read.data());
      }
      case "event" -> event(port, request);
      default ->
          throw new BadMessage(
              "\"op\" must be hello, admin, register, boot-read or event, not "
                  + request.show("op"));
    };
  }

  private Outgoing admin(int port, AdminCommand command, boolean hold) {
    if (!hold) {
      return NvmeMessages.answer(device.admin(port, command));
    }
    return device
        .holdCommit(port, command)
        .map(NvmeMessages::answer)
        .orElseGet(() -> new Outgoing().flag("held", true));
  }

  private Outgoing event(int port, Incoming request) {
    return switch (request.text("name")) {
      case NvmeMessages.FINISH -> NvmeMessages.answer(device.finishCommit());
      case NvmeMessages.INTERNAL_ERROR -> NvmeMessages.answer(device.failCommit());
      default -> {
        device.event(port, request.event(device.events()));
        yield new Outgoing();
      }
    };
  }
}
