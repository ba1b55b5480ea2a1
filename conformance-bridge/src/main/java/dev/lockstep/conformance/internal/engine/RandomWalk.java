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
  private static final int RECENT = 6;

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
    // Probes cost commands, and can themselves hide a fault, so some walks send few.
    int probeOdds = 1 + choice.applyAsInt(4);
    List<Integer> sent = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      Belief before = session.belief();
      Menu menu = menus.computeIfAbsent(before, this::menu);
      if (menu.moving().isEmpty()) {
        // Either nothing more can happen, or the belief is too wide to go on without a look.
        session.probe();
        if (session.belief().equals(before) && (menu.all().isEmpty() || i > RECENT)) {
          return;
        }
        if (!session.belief().equals(before)) {
          continue;
        }
      }
      int request = next(menu, sent, session, choice);
      if (session.canSend(request)) {
        sent.add(request);
        session.send(request);
        look(session, request, before, probeOdds, choice);
      }
    }
    session.probe();
  }

  private void look(Session session, int request, Belief before, int odds, IntUnaryOperator choice)
      throws Divergence {
    if (bench.onlyLooks(request)) {
      return;
    }
    for (int probe : probes.cheap()) {
      if (probes.tellsApart(probe, session.belief())
          || choice.applyAsInt(odds * probes.cheap().length) == 0) {
        session.probe(probe);
      }
    }
    for (int probe : probes.costly()) {
      boolean disturbed = probes.disturbsCostly(request);
      if ((session.belief().size() > before.size() && probes.tellsApart(probe, session.belief()))
          || choice.applyAsInt(odds * (disturbed ? 2 : 16)) == 0) {
        session.probe(probe);
      }
    }
  }

  private static int next(Menu menu, List<Integer> sent, Session session, IntUnaryOperator choice) {
    int roll = choice.applyAsInt(10);
    if (roll >= 8 && !sent.isEmpty()) {
      int again = sent.get(sent.size() - 1 - choice.applyAsInt(Math.min(RECENT, sent.size())));
      if (session.canSend(again)) {
        return again;
      }
    }
    var kinds = roll < 4 && !menu.moving().isEmpty() ? menu.moving() : menu.all();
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
      if (!probes.includes(request)) {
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
