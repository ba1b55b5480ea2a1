package dev.lockstep.latch;

import dev.lockstep.check.Checker;
import dev.lockstep.conformance.internal.automaton.Tracker;
import dev.lockstep.conformance.internal.monitor.Observed;
import dev.lockstep.conformance.internal.monitor.Observer;
import dev.lockstep.conformance.internal.monitor.Records;
import dev.lockstep.conformance.tools.results.Judgement;
import java.util.List;

final class LatchObserver implements Observer {
  record Seen(int port, String op, String result) implements Observed {}

  private Tracker belief;

  LatchObserver(Checker checker) {
    belief = Tracker.of(checker.graph(LatchFamily.MODELS.get("Latch"))).anywhere();
  }

  @Override
  public Judgement observe(Observed exchange) {
    Seen seen = (Seen) exchange;
    if (seen.op().equals(Latch.FACTORY_RESET)) {
      belief = belief.initial();
      return Judgement.outside(seen.op(), "", "it starts the model again");
    }
    Tracker.Step step =
        belief.step(Records.of("op", seen.op()), Records.of("result", seen.result())::equals);
    belief = step.allowed() ? step.next() : belief.anywhere();
    return new Judgement(
        step.allowed() ? Judgement.Verdict.ALLOWED : Judgement.Verdict.MISMATCH,
        seen.op(),
        seen.result(),
        step.rules(),
        step.others().stream().map(other -> other.field("result").asString()).toList(),
        List.of(),
        "");
  }

  @Override
  public List<String> state() {
    return List.of("The bit is one of " + belief.values("bit"));
  }
}
