package dev.lockstep.conformance.internal.online;

import dev.lockstep.check.StateGraph;
import dev.lockstep.conformance.internal.automaton.Belief;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;

/** What stands between a device and each rule of a model, found by a 0-1 breadth-first search. */
public final class Obstacles {

  /**
   * The clearest way to a rule.
   *
   * @param count how many of its requests cannot be sent
   * @param reason why the last of those cannot, or "" if there is none
   */
  public record Way(int count, String reason) {

    /** Orders ways from the clearest. */
    public static final Comparator<Way> CLEAREST = Comparator.comparingInt(Way::count);

    private Way past(Optional<String> obstacle) {
      return obstacle.isEmpty() ? this : new Way(count + 1, obstacle.get());
    }
  }

  private Obstacles() {}

  public static Map<String, Way> of(TestHarness bench) {
    MealyMachine machine = bench.machine();
    StateGraph graph = machine.graph();
    Way[] toState = new Way[graph.states()];
    Arrays.fill(toState, new Way(Integer.MAX_VALUE, ""));
    Deque<Integer> queue = new ArrayDeque<>();
    Belief start = bench.start();
    for (int state : (start.isEmpty() ? machine.initial() : start).states().toArray()) {
      toState[state] = new Way(0, "");
      queue.add(state);
    }
    Map<String, Way> toRule = new HashMap<>();
    int[] toLabel = new int[graph.labels()];
    Arrays.fill(toLabel, Integer.MAX_VALUE);
    while (!queue.isEmpty()) {
      int state = queue.remove();
      for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
        MealyMachine.Label label = machine.labelOf(edge);
        Optional<String> obstacle = bench.obstacle(label.request());
        Way way = toState[state].past(obstacle);
        if (way.count() < toLabel[graph.labelOf(edge)]) {
          toLabel[graph.labelOf(edge)] = way.count();
          label
              .tested()
              .forEach(rule -> toRule.merge(rule, way, BinaryOperator.minBy(Way.CLEAREST)));
        }
        int target = graph.target(edge);
        if (way.count() < toState[target].count()) {
          toState[target] = way;
          if (obstacle.isPresent()) {
            queue.addLast(target);
          } else {
            queue.addFirst(target);
          }
        }
      }
    }
    return toRule;
  }
}
