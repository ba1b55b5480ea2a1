package dev.lockstep.conformance.internal.engine;

import dev.lockstep.check.StateGraph;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A shortest way from the start of a run to each state, by requests that the device supports. Of
 * equally short ways it takes the step that the fewest rules decide, which is the least in doubt.
 */
final class ShortestPaths {
  private final Machine machine;
  private final int[] distance;
  private final int[] parent;
  private final int[] edgeTo;

  ShortestPaths(Bench bench, Belief origin) {
    machine = bench.machine();
    StateGraph graph = machine.graph();
    distance = new int[graph.states()];
    parent = new int[graph.states()];
    edgeTo = new int[graph.states()];
    Arrays.fill(distance, Integer.MAX_VALUE);
    Deque<Integer> queue = new ArrayDeque<>();
    for (int state : origin.states().toArray()) {
      distance[state] = 0;
      queue.add(state);
    }
    while (!queue.isEmpty()) {
      int state = queue.remove();
      for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
        int target = graph.target(edge);
        boolean unseen = distance[target] == Integer.MAX_VALUE;
        boolean plainer =
            distance[target] == distance[state] + 1 && rules(edge) < rules(edgeTo[target]);
        if (bench.supports(machine.labelOf(edge).request()) && (unseen || plainer)) {
          distance[target] = distance[state] + 1;
          parent[target] = state;
          edgeTo[target] = edge;
          if (unseen) {
            queue.add(target);
          }
        }
      }
    }
  }

  int distance(int state) {
    return distance[state];
  }

  /** Returns the states that take fewer steps than this to reach, the nearest first. */
  IntStream nearerThan(int steps) {
    return IntStream.range(0, steps)
        .flatMap(wanted -> IntStream.range(0, distance.length).filter(s -> distance[s] == wanted));
  }

  /** Returns the requests that can lead to a state which the device has been believed to be in. */
  List<Integer> requestsTo(int state) {
    List<Integer> requests = new ArrayList<>();
    for (int at = state; distance[at] > 0; at = parent[at]) {
      requests.add(machine.labelOf(edgeTo[at]).request());
    }
    Collections.reverse(requests);
    return requests;
  }

  private int rules(int edge) {
    return machine.labelOf(edge).rules().size();
  }
}
