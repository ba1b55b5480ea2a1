package dev.lockstep.conformance.internal.strategy.walk;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.automaton.Belief;
import dev.lockstep.conformance.internal.online.Divergence;
import dev.lockstep.conformance.internal.online.OnlineTester;
import dev.lockstep.conformance.internal.online.Probes;
import dev.lockstep.conformance.internal.online.TestHarness;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/**
 * Walks that look for faults which depend on history, and so escape a tour of the transitions.
 *
 * <p>Some steps repeat a recent request, since many slips need the same thing to happen twice. As
 * in swarm testing, each walk leaves out some kinds of request, since others need that a reset,
 * say, does not come between. It takes them after all when it is getting nowhere.
 */
public final class RandomWalk {
  private static final int RECENT = 4;
  private static final int MOST_TRIES = 8;
  private static final int PATIENCE = 5;
  private static final int[] PROBE_ODDS = {0, 0, 1, 2, 3};
  private static final int[] REPEAT_ODDS = {2, 3, 10};

  private final TestHarness bench;
  private final Probes probes;
  private final OneWaySteps oneWay;
  private final Map<Belief, InputDistribution> menus = new HashMap<>();

  public RandomWalk(TestHarness bench, Probes probes) {
    this.bench = bench;
    this.probes = probes;
    this.oneWay = new OneWaySteps(bench.machine());
  }

  /**
   * Walks from a restart.
   *
   * @param choice picks a number below the one that it is given
   */
  public void walk(OnlineTester tester, int length, IntUnaryOperator choice) throws Divergence {
    tester.restart();
    // Probes cost commands, and can themselves hide a fault, so some walks send none on the way.
    int probeOdds = PROBE_ODDS[choice.applyAsInt(PROBE_ODDS.length)];
    int repeatOdds = REPEAT_ODDS[choice.applyAsInt(REPEAT_ODDS.length)];
    boolean observing = choice.applyAsInt(4) == 0;
    Map<Value, Boolean> leftOut = new HashMap<>();
    boolean wary = choice.applyAsInt(3) > 0;
    int stuck = 0;
    List<Integer> sent = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      if (observing && (i == 0 || choice.applyAsInt(10) == 0)) {
        tester.probe(probes.observations());
      }
      InputDistribution menu =
          menus.computeIfAbsent(tester.belief(), belief -> new InputDistribution(bench, belief));
      if (!menu.leadsOn()) {
        break;
      }
      int request = menu.pick(choice);
      for (int tries = 0; tries < MOST_TRIES; tries++) {
        boolean unwanted =
            (stuck < PATIENCE && isLeftOut(request, leftOut, choice))
                || (wary && i > 0 && oneWay.includes(tester.belief().state(0), request));
        if (!unwanted) {
          break;
        }
        request = menu.pick(choice);
      }
      Belief before = tester.belief();
      if (!sent.isEmpty() && choice.applyAsInt(repeatOdds) == 0) {
        int again =
            sent.get(
                sent.size()
                    - 1
                    - choice.applyAsInt(1 + choice.applyAsInt(Math.min(RECENT, sent.size()))));
        request = tester.canSend(again) ? again : request;
      }
      if (tester.canSend(request)) {
        sent.add(request);
        boolean disturbs = probes.disturbsCostly(tester.belief(), request);
        tester.send(request);
        look(tester, request, disturbs, probeOdds, choice);
      }
      stuck = tester.belief().equals(before) ? stuck + 1 : 0;
    }
    tester.probe();
    tester.reveal();
    if (observing) {
      tester.probe(probes.observations());
    }
  }

  private boolean isLeftOut(int request, Map<Value, Boolean> kinds, IntUnaryOperator choice) {
    return kinds.computeIfAbsent(bench.machine().kind(request), kind -> choice.applyAsInt(3) == 0);
  }

  private void look(
      OnlineTester tester, int request, boolean disturbs, int odds, IntUnaryOperator choice)
      throws Divergence {
    tester.narrow();
    if (odds > 0 && !bench.onlyLooks(request)) {
      for (int probe : probes.cheap()) {
        if (choice.applyAsInt(odds * probes.cheap().length) == 0) {
          tester.probe(probe);
        }
      }
      if (choice.applyAsInt(odds * (disturbs ? 3 : 16)) == 0) {
        tester.probe(probes.costly());
      }
    }
  }
}
