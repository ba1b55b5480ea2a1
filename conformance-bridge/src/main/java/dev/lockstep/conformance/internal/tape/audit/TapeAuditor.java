package dev.lockstep.conformance.internal.tape.audit;

import dev.lockstep.check.Checker;
import dev.lockstep.conformance.internal.audit.Auditor;
import dev.lockstep.conformance.internal.audit.DeviceLog;
import dev.lockstep.conformance.internal.audit.Ledger;
import dev.lockstep.conformance.internal.audit.ObservedLog;
import dev.lockstep.conformance.internal.monitor.Observed;
import dev.lockstep.conformance.internal.protocol.Hello;
import dev.lockstep.conformance.internal.protocol.Protocol;
import dev.lockstep.conformance.internal.protocol.Recording;
import dev.lockstep.conformance.internal.tape.monitor.TapeObserver;
import dev.lockstep.conformance.internal.tape.transport.TapeMessages;
import dev.lockstep.conformance.internal.tape.transport.TapeProtocol;
import dev.lockstep.conformance.internal.tape.wire.Cdb;
import dev.lockstep.conformance.internal.tape.wire.Statuses;
import dev.lockstep.conformance.internal.tape.wire.TapeExchange;
import dev.lockstep.conformance.internal.text.BadTextException;
import dev.lockstep.tape.TapeEvent;
import java.util.EnumSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Audits recordings of tape drives. */
public final class TapeAuditor implements Auditor {

  private final Checker checker;
  private @Nullable TapeObserver origin;

  public TapeAuditor(Checker checker) {
    this.checker = checker;
  }

  @Override
  public Protocol<?> protocol() {
    return TapeProtocol.INSTANCE;
  }

  @Override
  public DeviceLog device(Ledger ledger, int ports) {
    if (origin == null) {
      origin = TapeObserver.fromUnknown(checker);
    }
    return new ObservedLog(protocol().family(), ledger, origin.another()) {
      @Override
      protected Observed read(Recording request, Recording answer) throws BadTextException {
        int port = request.port();
        return switch (request.op()) {
          case "scsi" ->
              new TapeExchange.Scsi(
                  port, request.read(TapeMessages::command), answer.read(TapeMessages::response));
          case "event" ->
              request.read(
                  fields ->
                      new TapeExchange.DriveEvent(
                          port,
                          fields.event(EnumSet.allOf(TapeEvent.class)),
                          fields.number("volume", Hello.MAX_COUNT),
                          fields.flag("tab")));
          default -> throw request.unknownOp("hello, scsi or event");
        };
      }

      @Override
      protected Optional<Boolean> wrote(Observed exchange) {
        return exchange instanceof TapeExchange.Scsi scsi && new Cdb(scsi.command()).writes()
            ? Optional.of(Statuses.of(scsi.command(), scsi.response()).equals(Statuses.GOOD))
            : Optional.empty();
      }

      @Override
      protected boolean isTelling(Observed exchange) {
        byte[] cdb =
            exchange instanceof TapeExchange.Scsi scsi ? scsi.command().cdb() : new byte[0];
        return cdb.length > 0 && cdb[0] != Cdb.INQUIRY && cdb[0] != Cdb.REQUEST_SENSE;
      }
    };
  }
}
