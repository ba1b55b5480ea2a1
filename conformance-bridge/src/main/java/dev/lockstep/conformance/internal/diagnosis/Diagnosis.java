package dev.lockstep.conformance.internal.diagnosis;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.automaton.Belief;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.automaton.ShortestPaths;
import dev.lockstep.conformance.internal.catalogue.Rules;
import dev.lockstep.conformance.internal.device.Exhausted;
import dev.lockstep.conformance.internal.device.Meter;
import dev.lockstep.conformance.internal.diagnosis.Failure.Culprit;
import dev.lockstep.conformance.internal.diagnosis.Failure.Rerun;
import dev.lockstep.conformance.internal.online.Budget;
import dev.lockstep.conformance.internal.online.DeviceFailure;
import dev.lockstep.conformance.internal.online.Exchange;
import dev.lockstep.conformance.internal.online.OnlineTester;
import dev.lockstep.conformance.internal.online.Probes;
import dev.lockstep.conformance.internal.online.TestHarness;
import java.util.List;

/** Turns a run that diverged into a failure: shrinks it, runs it again, and lays the blame. */
public final class Diagnosis {
  private static final int RERUNS = 2;

  // The shares of what the caps leave, so that the test can go on after a fault.
  private static final double SHARE_TO_SHRINK = 0.6;
  private static final double SHARE_TO_RERUN = 0.7;

  private final TestHarness bench;
  private final Probes probes;
  private final Rules rules;
  private final List<Exchange> history;
  private final ShortestPaths paths;

  public Diagnosis(TestHarness bench, Probes probes, Rules rules, List<Exchange> history) {
    this.bench = bench;
    this.probes = probes;
    this.rules = rules;
    this.history = history;
    MealyMachine machine = bench.machine();
    // The step that the fewest rules decide is the least in doubt.
    this.paths =
        new ShortestPaths(
            machine.graph(),
            origins(bench, history).states().toArray(),
            label -> bench.supports(machine.label(label).request()),
            label -> machine.label(label).rules().size());
  }

  /** Code that shows its state also shows which of the initial states it starts in. */
  private static Belief origins(TestHarness bench, List<Exchange> history) {
    Exchange first = history.get(0);
    return bench.binding().display().isEmpty() || history.size() == 1
        ? first.before()
        : first
            .before()
            .filter(
                state ->
                    !bench.after(Belief.of(state), first.request(), first.observed()).isEmpty());
  }

  /** Returns the failure. */
  public Failure failure(Budget budget) {
    Meter meter = budget.meter();
    Shrinker shrinker =
        new Shrinker(bench, probes, paths, history, budget.endOfShrinking(bench.binding()), meter);
    try {
      List<Exchange> shrunk = meter.within(SHARE_TO_SHRINK, shrinker::shrink);
      return meter.within(SHARE_TO_RERUN, () -> rerun(shrinker, shrunk));
    } catch (Exhausted e) {
      return unconfirmed(shrinker, Rerun.UNAFFORDABLE);
    } catch (DeviceFailure | OnlineTester.OutsideModel e) {
      // The wrong answer stands, whatever has become of the device since.
      return unconfirmed(shrinker, Rerun.IMPOSSIBLE);
    }
  }

  private Failure rerun(Shrinker shrinker, List<Exchange> shrunk) {
    boolean steady = true;
    for (int i = 0; i < RERUNS && steady; i++) {
      steady = shrinker.failsAgain(shrunk);
    }
    List<String> blamed =
        new FaultLocalizer(bench, probes, paths, rules, shrunk, true).rules(shrinker.isMinimal());
    return steady
        ? failure(shrunk, blamed, shrunk, Rerun.FAILED_AGAIN, shrinker.alsoFailing())
        : failure(shrunk, blamed, history, Rerun.ANSWERED_DIFFERENTLY, List.of());
  }

  private Failure unconfirmed(Shrinker shrinker, Rerun rerun) {
    List<Exchange> best = shrinker.best();
    return failure(
        best,
        new FaultLocalizer(bench, probes, paths, rules, best, false).rules(shrinker.isMinimal()),
        best,
        rerun,
        List.of());
  }

  private Failure failure(
      List<Exchange> judged,
      List<String> blamed,
      List<Exchange> shown,
      Rerun rerun,
      List<Value> alsoFailing) {
    MealyMachine machine = bench.machine();
    List<Failure.Step> steps =
        shown.stream()
            .map(
                exchange ->
                    new Failure.Step(
                        machine.request(exchange.request()),
                        exchange.form(),
                        exchange.observed().value(),
                        List.copyOf(exchange.allowed(machine, bench.binding()))))
            .toList();
    FailureSignature footprint = new FailureSignature(bench, probes, judged);
    return new Failure(
        blamed, culprit(judged, blamed), footprint, steps, history.size(), rerun, alsoFailing);
  }

  /**
   * Finds the first step that put the likeliest rule to the test, or else the last request that it
   * decided. If there is none, it was power-on.
   */
  private Culprit culprit(List<Exchange> trace, List<String> blamed) {
    MealyMachine machine = bench.machine();
    String rule = blamed.isEmpty() ? "" : blamed.get(0);
    int found = rule.isEmpty() ? trace.size() - 1 : -1;
    for (int i = 0; i < trace.size() && !rule.isEmpty(); i++) {
      Exchange exchange = trace.get(i);
      if (machine.rules(exchange.before(), exchange.request()).contains(rule)) {
        found = i;
        if (!bench.onlyLooks(exchange.request())
            && machine.rulesTested(exchange.before(), exchange.request()).contains(rule)) {
          break;
        }
      }
    }
    if (found < 0) {
      return new Culprit(bench.binding().powerOn(), "", rule, false, Failure.When.AT_POWER_ON);
    }
    Value request = machine.request(trace.get(found).request());
    Failure.When when =
        found == trace.size() - 1 ? Failure.When.AT_THE_LAST_STEP : Failure.When.EARLIER;
    boolean open = !rule.isEmpty() && rules.isOpen(rule);
    return new Culprit(request, bench.binding().family(request), rule, open, when);
  }
}
