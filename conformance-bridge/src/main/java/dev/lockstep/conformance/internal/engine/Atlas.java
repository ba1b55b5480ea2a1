package dev.lockstep.conformance.internal.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The part of the specification that this device has turned out to use, and the way around it.
 *
 * <p>Routes use only transitions that the device has taken, since it need not take the others. One
 * that does not repeat itself either chooses by its history, which can be retraced from a restart,
 * or at random, which takes patience.
 */
final class Atlas {
  private static final int RESTART = -1;

  /** The changes of place after which to restart, so that a history is cheap to retrace. */
  private static final int LONGEST_RUN = 64;

  /** How often in a row a way may fail on a device that chooses at random. */
  private static final int PATIENCE = 60;

  private final Bench bench;
  private final Session session;
  private final Shard shard;
  private final Map<Belief, Place> byBelief = new HashMap<>();
  private final List<Place> places = new ArrayList<>();
  private final BitSet lost = new BitSet();
  private int home;
  private int here;
  private int run;

  Atlas(Bench bench, Session session, Shard shard) {
    this.shard = shard;
    this.bench = bench;
    this.session = session;
  }

  /** Returns the places in the order of their discovery. */
  List<Place> places() {
    return places;
  }

  private Place here() {
    return places.get(here);
  }

  void restart() throws Divergence {
    run = 0;
    session.restart();
    session.probe();
    locate();
    home = here;
  }

  /** Sends every untried request in every place that the device can be led to. */
  void finishTour() throws Divergence {
    while (travelTo(Place::hasUntried)) {
      if (here().hasUntried()) {
        move(here().untried());
      }
    }
  }

  void moveIfPossible(int request) throws Divergence {
    if (session.canSend(request)) {
      move(request);
    }
  }

  /** Sends a request with its probes, and notes where it led. */
  private void move(int request) throws Divergence {
    Place from = here();
    Answer response = session.move(request);
    locate();
    from.record(request, response, here());
    run += here == from.number ? 0 : 1;
  }

  /** Leads the device to the nearest place that is wanted, and returns whether it got to one. */
  boolean travelTo(Predicate<Place> wanted) throws Divergence {
    if (run > LONGEST_RUN) {
      restart();
    }
    while (!wanted.test(here())) {
      Deque<Place.Exit> route = route(wanted);
      if (!route.isEmpty()) {
        follow(route);
        continue;
      }
      Optional<Place> retraceable =
          places.stream()
              .filter(place -> !lost.get(place.number) && wanted.test(place))
              .findFirst();
      if (retraceable.isEmpty()) {
        return false;
      }
      retrace(retraceable.get());
    }
    return true;
  }

  private void follow(Deque<Place.Exit> route) throws Divergence {
    for (Place.Exit exit : route) {
      if (exit.request == RESTART) {
        restart();
      } else {
        move(exit.request);
      }
      if (here != exit.target.number) {
        return;
      }
    }
  }

  private void retrace(Place place) throws Divergence {
    run = 0;
    for (int[] origin : place.origins) {
      session.restart();
      for (int request : origin) {
        if (session.canSend(request)) {
          session.send(request);
        }
      }
      if (session.belief().equals(place.belief)) {
        here = place.number;
        return;
      }
    }
    lost.set(place.number);
    restart();
  }

  private void locate() {
    here = byBelief.computeIfAbsent(session.belief(), this::discover).number;
  }

  private Place discover(Belief belief) {
    List<Exchange> history = session.history();
    int[] changes =
        history.stream()
            .filter(exchange -> !exchange.after().equals(exchange.before()))
            .mapToInt(Exchange::request)
            .toArray();
    int[] all = history.stream().mapToInt(Exchange::request).toArray();
    Place place = new Place(places.size(), belief, List.of(changes, all), bench, shard);
    places.add(place);
    return place;
  }

  /** Searches breadth first. A restart is one more way out of the present place. */
  private Deque<Place.Exit> route(Predicate<Place> wanted) {
    int patience = lost.isEmpty() ? 1 : PATIENCE;
    int[] parent = new int[places.size()];
    Arrays.fill(parent, -1);
    parent[here] = here;
    Place.Exit[] via = new Place.Exit[places.size()];
    Deque<Place> queue = new ArrayDeque<>(List.of(here()));
    while (!queue.isEmpty()) {
      Place place = queue.remove();
      if (wanted.test(place)) {
        Deque<Place.Exit> route = new ArrayDeque<>();
        for (int at = place.number; at != here; at = parent[at]) {
          route.addFirst(via[at]);
        }
        return route;
      }
      for (Place.Exit exit : place.number == here ? exitsFromHere() : place.exits) {
        if (parent[exit.target.number] < 0
            && exit.misses < patience
            && (exit.request == RESTART || bench.canSend(place.belief, exit.request))) {
          parent[exit.target.number] = place.number;
          via[exit.target.number] = exit;
          queue.add(exit.target);
        }
      }
    }
    return new ArrayDeque<>();
  }

  private List<Place.Exit> exitsFromHere() {
    List<Place.Exit> exits = new ArrayList<>(here().exits);
    exits.add(new Place.Exit(RESTART, places.get(home)));
    return exits;
  }
}
