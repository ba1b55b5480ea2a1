package dev.lockstep.conformance.internal.engine;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** The places that a breadth-first search has come to, by number. One serves for every search. */
final class Frontier {
  private long[] visits = new long[0];
  private int[] queue = new int[0];
  private int[] parents = new int[0];
  private Place.Exit[] entrances = new Place.Exit[0];
  private long search;
  private int head;
  private int tail;

  /** Starts another search among so many places. */
  void start(int place, int places) {
    if (queue.length < places) {
      visits = Arrays.copyOf(visits, 2 * places);
      queue = new int[2 * places];
      parents = new int[2 * places];
      entrances = new Place.Exit[2 * places];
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

  void add(int from, Place.Exit exit) {
    int place = exit.target.number;
    visits[place] = search;
    parents[place] = from;
    entrances[place] = exit;
    queue[tail++] = place;
  }

  Deque<Place.Exit> routeTo(int target) {
    Deque<Place.Exit> route = new ArrayDeque<>();
    for (int place = target; place != queue[0]; place = parents[place]) {
      route.addFirst(entrances[place]);
    }
    return route;
  }
}
