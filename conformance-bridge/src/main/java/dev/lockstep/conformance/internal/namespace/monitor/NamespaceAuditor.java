package dev.lockstep.conformance.internal.namespace.monitor;

import dev.lockstep.check.Checker;
import dev.lockstep.conformance.internal.adapter.ModelInstance;
import dev.lockstep.conformance.internal.audit.Auditor;
import dev.lockstep.conformance.internal.audit.DeviceLog;
import dev.lockstep.conformance.internal.audit.Ledger;
import dev.lockstep.conformance.internal.audit.ObservedLog;
import dev.lockstep.conformance.internal.audit.Place;
import dev.lockstep.conformance.internal.automaton.Tracker;
import dev.lockstep.conformance.internal.monitor.Observed;
import dev.lockstep.conformance.internal.namespace.wire.Op;
import dev.lockstep.conformance.internal.outside.EventNames;
import dev.lockstep.conformance.internal.protocol.Protocol;
import dev.lockstep.conformance.internal.protocol.Recording;
import dev.lockstep.conformance.internal.subsystem.transport.NvmeMessages;
import dev.lockstep.conformance.internal.subsystem.transport.NvmeProtocol;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeExchange;
import dev.lockstep.conformance.internal.text.BadTextException;
import dev.lockstep.nvme.NvmeEvent;
import java.util.EnumSet;
import java.util.Optional;
import java.util.function.Function;

/** Audits the recordings of subsystems that take I/O commands. */
public final class NamespaceAuditor implements Auditor {
  private final Function<ModelInstance, Tracker> graphs;

  public NamespaceAuditor(Checker checker) {
    graphs = NamespaceObserver.graphs(checker);
  }

  @Override
  public Protocol<?> protocol() {
    return NvmeProtocol.INSTANCE;
  }

  @Override
  public boolean knows(Recording hello) throws BadTextException {
    return hello.read(fields -> fields.flag("io"));
  }

  @Override
  public boolean follows(Recording request) throws BadTextException {
    return switch (request.op()) {
      case "io" -> true;
      case "admin" -> Op.ofAdmin(request.read(NvmeMessages::command)) != Op.OTHER;
      default -> EventNames.find(EnumSet.allOf(NvmeEvent.class), request.request()).isPresent();
    };
  }

  @Override
  public DeviceLog device(Ledger ledger, int ports) {
    NamespaceObserver observer = new NamespaceObserver(graphs, ports);
    return new ObservedLog("namespace", ledger, observer) {
      @Override
      protected Observed read(Recording request, Recording answer) throws BadTextException {
        return NvmeMessages.exchange(request, answer);
      }

      @Override
      protected Optional<Boolean> wrote(Observed exchange) {
        return exchange instanceof NvmeExchange.Io io && Op.ofIo(io.command()).writes()
            ? Optional.of(io.completion().succeeded())
            : Optional.empty();
      }

      @Override
      protected boolean isTelling(Observed exchange) {
        Op op = NamespaceObserver.op(exchange);
        // A write that succeeds says nothing of protection: every drive takes one.
        return op == Op.SET || op == Op.GET || (op.writes() && !wrote(exchange).orElse(false));
      }

      @Override
      public void unanswered(Place at, Recording request) {
        observer.lose();
      }
    };
  }
}
