package dev.lockstep.conformance.internal.automaton;

import dev.lockstep.check.StateGraph;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A shortest way to each state of a graph. Of equally short ways it takes the plainest last step.
 */
public final class ShortestPaths {
  private final StateGraph graph;
  private final Search search = new Search();

  /**
   * Searches the whole graph.
   *
   * @param usable tells whether the edges with a label may be taken
   * @param clutter ranks labels, the plainest lowest
   */
  public ShortestPaths(
      StateGraph graph, int[] origins, IntPredicate usable, IntUnaryOperator clutter) {
    this.graph = graph;
    for (search.start(origins); search.hasNext(); ) {
      int state = search.next();
      for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
        int target = graph.target(edge);
        if (usable.test(graph.labelOf(edge))) {
          search.reach(target, state, edge);
          if (distance(target) > distance(state)
              && clutter.applyAsInt(graph.labelOf(edge))
                  < clutter.applyAsInt(graph.labelOf(search.wayTo(target)))) {
            search.redirect(target, state, edge);
          }
        }
      }
    }
  }

  /** Returns the steps to a state, which are {@link Integer#MAX_VALUE} if there is no way. */
  public int distance(int state) {
    return search.distance(state);
  }

  public int[] nearestFirst() {
    return search.nearestFirst();
  }

  /**
   * Returns the states that take fewer steps than this to reach, by distance and then by number.
   */
  public IntStream nearerThan(int steps) {
    return IntStream.range(0, steps)
        .flatMap(
            wanted ->
                IntStream.range(0, graph.states()).filter(state -> distance(state) == wanted));
  }

  /** Returns the edges that lead to a state which can be reached. */
  public IntStream edgesTo(int state) {
    return Arrays.stream(search.path(state)).map(search::wayTo);
  }
}
