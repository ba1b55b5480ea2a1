package dev.lockstep.conformance.internal.engine;

import dev.lockstep.check.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;

/**
 * Walks that look for faults which depend on history, and so escape a tour of the transitions. Some
 * steps repeat a recent request, since many slips need the same thing to happen twice.
 */
final class RandomWalk {
  private static final int RECENT = 4;
  private static final int[] PROBE_ODDS = {0, 0, 1, 2, 3};
  private static final int[] REPEAT_ODDS = {2, 3, 10};

  private final Bench bench;
  private final Probes probes;
  private final Map<Belief, Menu> menus = new HashMap<>();

  RandomWalk(Bench bench, Probes probes) {
    this.bench = bench;
    this.probes = probes;
  }

  /**
   * Walks from a restart.
   *
   * @param choice picks a number below the one that it is given
   */
  void walk(Session session, int length, IntUnaryOperator choice) throws Divergence {
    session.restart();
    // Probes cost commands, and can themselves hide a fault, so some walks send none on the way.
    int probeOdds = PROBE_ODDS[choice.applyAsInt(PROBE_ODDS.length)];
    int repeatOdds = REPEAT_ODDS[choice.applyAsInt(REPEAT_ODDS.length)];
    boolean observing = choice.applyAsInt(4) == 0;
    List<Integer> sent = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      if (observing && (i == 0 || choice.applyAsInt(10) == 0)) {
        session.probe(probes.observations());
      }
      Menu menu = menus.computeIfAbsent(session.belief(), belief -> new Menu(bench, belief));
      if (!menu.leadsOn()) {
        break;
      }
      int request = menu.pick(choice);
      if (!sent.isEmpty() && choice.applyAsInt(repeatOdds) == 0) {
        int again = sent.get(sent.size() - 1 - choice.applyAsInt(1 + choice.applyAsInt(Math.min(RECENT, sent.size()))));
        request = session.canSend(again) ? again : request;
      }
      if (session.canSend(request)) {
        sent.add(request);
        boolean disturbs = probes.disturbsCostly(session.belief(), request);
        session.send(request);
        look(session, request, disturbs, probeOdds, choice);
      }
    }
    session.probe();
    if (observing) {
      session.probe(probes.observations());
    }
  }

  private void look(Session session, int request, boolean disturbs, int odds, IntUnaryOperator choice)
      throws Divergence {
    session.narrow();
    if (odds > 0 && !bench.onlyLooks(request)) {
      for (int probe : probes.cheap()) {
        if (choice.applyAsInt(odds * probes.cheap().length) == 0) {
          session.probe(probe);
        }
      }
      if (choice.applyAsInt(odds * (disturbs ? 3 : 16)) == 0) {
        session.probe(probes.costly());
      }
    }
  }
}
