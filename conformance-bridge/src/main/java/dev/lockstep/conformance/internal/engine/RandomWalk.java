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
 * Walks that look for faults which depend on history, and so escape a tour of the transitions.
 *
 * <p>A step picks a kind of request, then a way for it to be decided, then a request, so that one
 * reset weighs as much as hundreds of values of a field. Most steps try to change the state. Some
 * repeat a recent request, since many slips need the same thing to happen twice.
 */
final class RandomWalk {
  private static final int RECENT = 4;
  private static final int[] PROBE_ODDS = {0, 0, 1, 2, 3};
  private static final int[] REPEAT_ODDS = {2, 3, 10};

  /** Requests by kind, then by the rules that decide them. A plainer way is listed more often. */
  private record Menu(List<List<List<Integer>>> all, List<List<List<Integer>>> moving) {}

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
      Menu menu = menus.computeIfAbsent(session.belief(), this::menu);
      if (menu.moving().isEmpty()) {
        break;
      }
      int request = next(menu, choice);
      if (!sent.isEmpty() && choice.applyAsInt(repeatOdds) == 0) {
        int again = sent.get(sent.size() - 1 - choice.applyAsInt(Math.min(RECENT, sent.size())));
        request = session.canSend(again) ? again : request;
      }
      if (session.canSend(request)) {
        sent.add(request);
        session.send(request);
        look(session, request, probeOdds, choice);
      }
    }
    session.probe();
    if (observing) {
      session.probe(probes.observations());
    }
  }

  private void look(Session session, int request, int odds, IntUnaryOperator choice)
      throws Divergence {
    session.narrow();
    if (odds > 0 && !bench.onlyLooks(request)) {
      for (int probe : probes.cheap()) {
        if (choice.applyAsInt(odds * probes.cheap().length) == 0) {
          session.probe(probe);
        }
      }
      if (choice.applyAsInt(odds * (probes.disturbsCostly(request) ? 3 : 16)) == 0) {
        session.probe(probes.costly());
      }
    }
  }

  private static int next(Menu menu, IntUnaryOperator choice) {
    var kinds = choice.applyAsInt(2) == 0 ? menu.moving() : menu.all();
    return pick(pick(pick(kinds, choice), choice), choice);
  }

  private static <T> T pick(List<T> options, IntUnaryOperator choice) {
    return options.get(choice.applyAsInt(options.size()));
  }

  private Menu menu(Belief belief) {
    Machine machine = bench.machine();
    List<Integer> all = new ArrayList<>();
    List<Integer> moving = new ArrayList<>();
    for (int request : bench.sendable(belief)) {
      if (!bench.onlyLooks(request)) {
        all.add(request);
        if (machine.mayLeave(belief, request)) {
          moving.add(request);
        }
      }
    }
    return new Menu(grouped(belief, all), grouped(belief, moving));
  }

  private List<List<List<Integer>>> grouped(Belief belief, List<Integer> requests) {
    Machine machine = bench.machine();
    Map<Value, Map<Set<String>, List<Integer>>> kinds = new LinkedHashMap<>();
    for (int request : requests) {
      kinds
          .computeIfAbsent(machine.kind(request), unused -> new LinkedHashMap<>())
          .computeIfAbsent(machine.rules(belief, request), unused -> new ArrayList<>())
          .add(request);
    }
    List<List<List<Integer>>> menu = new ArrayList<>();
    for (Map<Set<String>, List<Integer>> ways : kinds.values()) {
      List<List<Integer>> weighted = new ArrayList<>();
      ways.values()
          .forEach(
              way -> {
                // A request that can be answered in several ways has several errors at once.
                int copies = machine.responses(belief, way.get(0)).size() == 1 ? 6 : 1;
                weighted.addAll(Collections.nCopies(copies, way));
              });
      // A kind that can be decided in many ways has more to get wrong.
      int copies = ways.size() > 8 ? 3 : ways.size() > 1 ? 2 : 1;
      menu.addAll(Collections.nCopies(copies, weighted));
    }
    return menu;
  }
}
