package dev.lockstep.conformance.internal.nvme.audit;

import dev.lockstep.check.Checker;
import dev.lockstep.conformance.internal.audit.Auditor;
import dev.lockstep.conformance.internal.audit.DeviceLog;
import dev.lockstep.conformance.internal.audit.Ledger;
import dev.lockstep.conformance.internal.audit.TraceLog;
import dev.lockstep.conformance.internal.nvme.monitor.NvmeObserver;
import dev.lockstep.conformance.internal.nvme.wire.Decoded;
import dev.lockstep.conformance.internal.protocol.Protocol;
import dev.lockstep.conformance.internal.protocol.Recording;
import dev.lockstep.conformance.internal.subsystem.transport.NvmeMessages;
import dev.lockstep.conformance.internal.subsystem.transport.NvmeProtocol;
import dev.lockstep.conformance.internal.text.BadTextException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Audits recordings of NVM subsystems, and Linux's traces of them. */
public final class NvmeAuditor implements Auditor {
  private final Checker checker;
  private final Optional<String> profile;
  private @Nullable NvmeObserver origin;

  public NvmeAuditor(Checker checker, Optional<String> profile) {
    this.checker = checker;
    this.profile = profile;
  }

  @Override
  public Protocol<?> protocol() {
    return NvmeProtocol.INSTANCE;
  }

  @Override
  public boolean follows(Recording request) throws BadTextException {
    return request.op().equals("admin")
        ? !(Decoded.of(request.read(NvmeMessages::command)) instanceof Decoded.Unrelated)
        : !request.op().equals("io") && Auditor.super.follows(request);
  }

  @Override
  public DeviceLog device(Ledger ledger, int ports) {
    NvmeObserver observer = observer();
    observer.declarePorts(ports);
    return new RecordedSubsystem(
        new Subsystem(
            ledger, observer, /* dataSeen= */ true, /* midway= */ ports == 0, /* hidden= */ false));
  }

  @Override
  public Optional<TraceLog> trace(Ledger ledger, boolean hidden) {
    return Optional.of(new KernelLog(new KernelTrace(ledger, this::observer, hidden)));
  }

  @Override
  public boolean isMark(String text) {
    return Marker.parse(text).isPresent();
  }

  @Override
  public Optional<String> markForms() {
    return Optional.of(Marker.FORMS);
  }

  private NvmeObserver observer() {
    if (origin == null) {
      origin =
          profile
              .map(name -> NvmeObserver.fromUnknown(checker, name))
              .orElseGet(() -> NvmeObserver.fromUnknown(checker));
    }
    return origin.another();
  }
}
