package dev.lockstep.conformance.internal.nvme.audit;

import dev.lockstep.conformance.internal.audit.DeviceLog;
import dev.lockstep.conformance.internal.audit.Place;
import dev.lockstep.conformance.internal.protocol.Recording;
import dev.lockstep.conformance.internal.subsystem.transport.NvmeMessages;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeExchange;
import dev.lockstep.conformance.internal.text.BadTextException;
import dev.lockstep.nvme.AdminCommand;
import java.util.Optional;

/** Hands the lines of the device protocol to the audit of a subsystem. */
record RecordedSubsystem(Subsystem audit) implements DeviceLog {
  @Override
  public void exchange(Place at, Recording request, Recording answer) throws BadTextException {
    NvmeExchange exchange = NvmeMessages.exchange(request, answer);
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
}
