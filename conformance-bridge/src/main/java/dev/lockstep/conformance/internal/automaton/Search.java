package dev.lockstep.conformance.internal.automaton;

import java.util.Arrays;

/**
 * A breadth-first search over nodes that are numbered from 0. Its user says where each node leads.
 * It can be started again at no cost, and holds only numbers, since following references would take
 * most of its time.
 *
 * <pre>{@code
 * for (search.start(origins); search.hasNext(); ) {
 *   int from = search.next();
 *   // for each way out: search.reach(to, from, way)
 * }
 * }</pre>
 */
public final class Search {
  private long[] visits = new long[0];
  private int[] queue = new int[0];
  private int[] parents = new int[0];
  private int[] ways = new int[0];
  private int[] distances = new int[0];
  private long round;
  private int head;
  private int tail;

  /** Forgets what has been reached, and starts from these nodes. */
  public void start(int... origins) {
    round++;
    head = 0;
    tail = 0;
    for (int origin : origins) {
      reach(origin, origin, -1);
    }
  }

  public boolean hasNext() {
    return head < tail;
  }

  /** Returns the nearest node whose ways out have yet to be followed. */
  public int next() {
    return queue[head++];
  }

  public boolean isNew(int node) {
    return node >= visits.length || visits[node] != round;
  }

  /**
   * Comes to a node from another, unless it has been reached already.
   *
   * @param way any number by which the user knows the step, such as an edge
   */
  public void reach(int node, int from, int way) {
    if (isNew(node)) {
      if (node >= visits.length) {
        grow(2 * node + 1);
      }
      visits[node] = round;
      distances[node] = node == from ? 0 : distances[from] + 1;
      queue[tail++] = node;
      redirect(node, from, way);
    }
  }

  /** Prefers another last step to a node, on a path that is as short. */
  void redirect(int node, int from, int way) {
    parents[node] = from;
    ways[node] = way;
  }

  /**
   * Returns the steps to a node, which are {@link Integer#MAX_VALUE} if it has not been reached.
   */
  public int distance(int node) {
    return isNew(node) ? Integer.MAX_VALUE : distances[node];
  }

  public int parent(int node) {
    return parents[node];
  }

  public int wayTo(int node) {
    return ways[node];
  }

  /** Returns the nodes on the way to one that has been reached, without the origin. */
  public int[] path(int node) {
    int[] path = new int[distances[node]];
    for (int step = path.length - 1, at = node; step >= 0; step--, at = parents[at]) {
      path[step] = at;
    }
    return path;
  }

  /** Returns the nodes that have been reached, in that order. */
  public int[] nearestFirst() {
    return Arrays.copyOf(queue, tail);
  }

  private void grow(int nodes) {
    visits = Arrays.copyOf(visits, nodes);
    queue = Arrays.copyOf(queue, nodes);
    parents = Arrays.copyOf(parents, nodes);
    ways = Arrays.copyOf(ways, nodes);
    distances = Arrays.copyOf(distances, nodes);
  }
}
