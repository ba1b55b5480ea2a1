package dev.lockstep.conformance.internal.engine;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * The places that a breadth-first search has come to. One serves for every search, and it holds
 * only numbers, since following references would take most of a search's time.
 */
final class Frontier {
  /** Stands for the index of an exit, where the way is a restart. */
  static final int BY_RESTART = -1;

  private long[] visits = new long[0];
  private int[] queue = new int[0];
  private int[] parents = new int[0];
  private int[] exits = new int[0];
  private long search;
  private int head;
  private int tail;

  /** Starts another search among so many places. */
  void start(int place, int places) {
    if (queue.length < places) {
      visits = Arrays.copyOf(visits, 2 * places);
      queue = new int[2 * places];
      parents = new int[2 * places];
      exits = new int[2 * places];
    }
    visits[place] = ++search;
    queue[0] = place;
    head = 0;
    tail = 1;
  }

  boolean hasNext() {
    return head < tail;
  }

  int next() {
    return queue[head++];
  }

  boolean isNew(int place) {
    return visits[place] != search;
  }

  /** Comes to a place by the exit of another that has this index. */
  void add(int place, int from, int exit) {
    visits[place] = search;
    parents[place] = from;
    exits[place] = exit;
    queue[tail++] = place;
  }

  Deque<Place.Exit> routeTo(int target, List<Place> places) {
    Deque<Place.Exit> route = new ArrayDeque<>();
    for (int place = target; place != queue[0]; place = parents[place]) {
      route.addFirst(
          exits[place] == BY_RESTART
              ? Place.Exit.restartTo(places.get(place))
              : places.get(parents[place]).exit(exits[place], places));
    }
    return route;
  }
}
