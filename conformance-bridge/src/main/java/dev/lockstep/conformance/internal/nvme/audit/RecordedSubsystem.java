package dev.lockstep.conformance.internal.nvme.audit;

import dev.lockstep.conformance.internal.audit.DeviceLog;
import dev.lockstep.conformance.internal.audit.Place;
import dev.lockstep.conformance.internal.nvme.transport.NvmeMessages;
import dev.lockstep.conformance.internal.nvme.wire.NvmeExchange;
import dev.lockstep.conformance.internal.protocol.Recording;
import dev.lockstep.conformance.internal.text.BadTextException;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.NvmeEvent;
import java.util.EnumSet;
import java.util.Optional;

/** Hands the lines of the device protocol to the audit of a subsystem. */
record RecordedSubsystem(Subsystem audit) implements DeviceLog {
  @Override
  public void exchange(Place at, Recording request, Recording answer) throws BadTextException {
    NvmeExchange exchange = read(at.port(), request, answer);
    if (exchange instanceof NvmeExchange.Admin admin) {
      audit.submitted(at, admin.command());
    } else if (exchange instanceof NvmeExchange.Held held) {
      audit.submitted(at, held.commit());
    }
    audit.completed(at, answer.line(), exchange, true);
  }

  @Override
  public void unanswered(Place at, Recording request) throws BadTextException {
    if (request.op().equals("admin")) {
      AdminCommand command = request.read(NvmeMessages::command);
      audit.submitted(at, command);
      audit.unanswered(at, command);
    }
  }

  /** Whatever a mark names, such a log has one subsystem. */
  @Override
  public boolean mark(long line, String text) {
    Optional<Marker> known =
        Marker.parse(text).filter(marker -> marker.kind() != Marker.Kind.SHARED);
    known.ifPresent(
        marker -> {
          Place at = new Place(line, marker.controllers().stream().findFirst().orElse(0), "");
          marker
              .event()
              .ifPresentOrElse(
                  event ->
                      audit.completed(
                          at, line, new NvmeExchange.SubsystemEvent(at.port(), event), true),
                  () -> audit.markedRead(at, marker.bp()));
        });
    return known.isPresent();
  }

  @Override
  public void finish(boolean cutOff) {
    audit.finish(cutOff);
  }

  private static NvmeExchange read(int port, Recording request, Recording answer)
      throws BadTextException {
    return switch (request.op()) {
      case "admin" ->
          answer.read(fields -> fields.flag("held"))
              ? new NvmeExchange.Held(port, request.read(NvmeMessages::command))
              : new NvmeExchange.Admin(
                  port, request.read(NvmeMessages::command), answer.read(NvmeMessages::completion));
      case "register" ->
          new NvmeExchange.Register(
              port,
              request.read(fields -> fields.dword("offset")),
              answer.read(fields -> fields.dword("value")));
      case "boot-read" ->
          new NvmeExchange.PartitionRead(
              port,
              request.read(fields -> fields.dword("bprsel")),
              answer.read(fields -> BootRead.of(fields.dword("bpinfo"), fields.bytes("data"))));
      case "event" -> event(port, request, answer);
      default -> throw request.unknownOp("hello, admin, register, boot-read or event");
    };
  }

  private static NvmeExchange event(int port, Recording request, Recording answer)
      throws BadTextException {
    boolean finishes = request.request().equals(NvmeMessages.FINISH);
    return finishes || request.request().equals(NvmeMessages.INTERNAL_ERROR)
        ? new NvmeExchange.Released(port, finishes, answer.read(NvmeMessages::completion))
        : new NvmeExchange.SubsystemEvent(
            port, request.read(fields -> fields.event(EnumSet.allOf(NvmeEvent.class))));
  }
}
