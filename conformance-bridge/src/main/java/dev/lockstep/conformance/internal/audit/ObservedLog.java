package dev.lockstep.conformance.internal.audit;

import dev.lockstep.conformance.internal.monitor.Observed;
import dev.lockstep.conformance.internal.monitor.Observer;
import dev.lockstep.conformance.internal.protocol.Recording;
import dev.lockstep.conformance.internal.text.BadTextException;
import dev.lockstep.conformance.tools.results.AuditReport;
import dev.lockstep.conformance.tools.results.Judgement;
import java.util.Optional;

/** The audit of a device for which an observer has all that there is to say. */
public abstract class ObservedLog implements DeviceLog {
  private final String family;
  private final Ledger ledger;
  private final Observer observer;
  private final History history = new History();

  protected ObservedLog(String family, Ledger ledger, Observer observer) {
    this.family = family;
    this.ledger = ledger;
    this.observer = observer;
  }

  protected abstract Observed read(Recording request, Recording answer) throws BadTextException;

  /** Returns whether an exchange says anything of write protection, as a mere event does not. */
  protected abstract boolean isTelling(Observed exchange);

  /** Returns whether a write worked, if an exchange is one. */
  protected Optional<Boolean> wrote(Observed exchange) {
    return Optional.empty();
  }

  @Override
  public final void exchange(Place at, Recording request, Recording answer)
      throws BadTextException {
    Observed exchange = read(request, answer);
    Judgement judgement = observer.observe(exchange);
    ledger.expectAttempts(family + " write");
    wrote(exchange).ifPresent(worked -> ledger.attempt(family + " write", worked));
    history.add(new AuditReport.Step(at.line(), answer.line(), at.controller(), judgement), "");
    if (judgement.verdict() == Judgement.Verdict.OUTSIDE) {
      ledger.unjudged(at.remark(judgement.request() + ": " + judgement.note()));
      return;
    }
    ledger.countStep(family, judgement, isTelling(exchange));
    if (judgement.verdict() == Judgement.Verdict.MISMATCH) {
      ledger.mismatch(history.steps());
    }
  }
}
