package dev.lockstep.conformance.internal.engine;

import dev.lockstep.check.Value;
import java.util.ArrayList;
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
 * reset weighs as much as hundreds of values of a field. Half of the steps try to change the state.
 */
final class RandomWalk {

  /** Requests by kind, then by the rules that decide them. */
  private record Menu(List<List<List<Integer>>> all, List<List<List<Integer>>> moving) {}

  private final Bench bench;
  private final Map<Belief, Menu> menus = new HashMap<>();

  RandomWalk(Bench bench) {
    this.bench = bench;
  }

  /**
   * Walks from the initial state.
   *
   * @param probing whether to probe between steps, which can itself hide a fault
   * @param choice picks a number below the one that it is given
   */
  void walk(Session session, int length, boolean probing, IntUnaryOperator choice)
      throws Divergence {
    session.restart();
    for (int i = 0; i < length; i++) {
      Menu menu = menus.computeIfAbsent(session.belief(), this::menu);
      if (menu.all().isEmpty()) {
        break;
      }
      if (menu.moving().isEmpty()) {
        // Either nothing more can happen, or the belief is too wide to go on without a look.
        Belief before = session.belief();
        session.probe();
        if (session.belief().equals(before)) {
          return;
        }
        continue;
      }
      var kinds = choice.applyAsInt(2) == 0 ? menu.moving() : menu.all();
      int request = pick(pick(pick(kinds, choice), choice), choice);
      if (probing) {
        session.move(request);
      } else {
        session.send(request);
      }
    }
    session.probe();
  }

  private static <T> T pick(List<T> options, IntUnaryOperator choice) {
    return options.get(choice.applyAsInt(options.size()));
  }

  private Menu menu(Belief belief) {
    Machine machine = bench.machine();
    List<Integer> all = new ArrayList<>();
    List<Integer> moving = new ArrayList<>();
    for (int request : bench.sendable(belief)) {
      all.add(request);
      if (machine.mayLeave(belief, request)) {
        moving.add(request);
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
    return kinds.values().stream().map(groups -> List.copyOf(groups.values())).toList();
  }
}
