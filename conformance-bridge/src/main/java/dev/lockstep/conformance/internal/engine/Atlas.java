package dev.lockstep.conformance.internal.engine;

import java.nio.IntBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/**
 * The part of the specification that this device has turned out to use, and the way around it.
 *
 * <p>Routes use only transitions that the device has taken, since it need not take the others. One
 * that does not repeat itself either chooses by its history, which can be retraced from a restart,
 * or at random, which takes patience. Most steps of a tour are on a route, so routes vary their
 * requests and their probing, and thereby put the device through many histories at no cost.
 */
final class Atlas {
  /** The changes of place after which to restart, so that a history is cheap to retrace. */
  private static final int LONGEST_RUN = 64;

  /** How often in a row a way may fail on a device that chooses at random. */
  private static final int PATIENCE = 60;

  /** The places of an atlas that is large, and the exits that are then searched for a near one. */
  private static final int LARGE = 5_000;

  private static final int NEARBY = 256;

  /** The share of a route's steps that are not probed, so that the next comes straight after. */
  private static final double UNPROBED = 0.75;

  /** What to do at a place. */
  interface Visit {
    void at(Place place) throws Divergence;
  }

  private final Bench bench;
  private final Session session;
  private final Shard shard;
  private final Retracer retracer;
  private final SplittableRandom random;
  private final Map<Belief, Place> byBelief = new HashMap<>();

  /** In its stead for the beliefs in one state: one more than the number of the place. */
  private final int[] byState;

  /** The sets of requests that places have, each kept once. */
  private final Map<IntBuffer, int[]> menus = new HashMap<>();

  private final List<Place> places = new ArrayList<>();
  private final BitSet lost = new BitSet();

  /** The places that this visit has found not to be wanted. */
  private final BitSet done = new BitSet();

  /** Each place's {@link Place#neighbours}. */
  private final List<int[]> neighbours = new ArrayList<>();

  private final Trail trail = new Trail();
  private final Frontier search = new Frontier();

  /** The places before this one are lost, or no longer wanted. */
  private int settled;

  private int home;
  private int here;
  private int run;

  Atlas(Bench bench, Session session, Shard shard, long seed) {
    this.random = new SplittableRandom(seed);
    this.shard = shard;
    this.bench = bench;
    this.session = session;
    this.byState = new int[bench.machine().graph().states()];
    this.retracer = new Retracer(session);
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
    here().depth = 0;
    here().entrance = null;
  }

  /** Sends every untried request in every place that the device can be led to. */
  void finishTour() throws Divergence {
    visit(Place::hasUntried, place -> move(place.untried()));
  }

  /** Goes to the nearest wanted place, again and again. One that is no longer wanted never is. */
  void visit(Predicate<Place> wanted, Visit visit) throws Divergence {
    settled = 0;
    done.clear();
    while (travelTo(wanted)) {
      visit.at(here());
    }
  }

  void moveIfPossible(int request) throws Divergence {
    if (session.canSend(request)) {
      move(request);
    }
  }

  /** Sends a request with its probes, and notes where it led. */
  private void move(int request) throws Divergence {
    arrive(request, session.moveGently(request));
  }

  private void arrive(int request, Answer response) {
    Place from = here();
    locate();
    from.record(request, response, here());
    neighbours.set(from.number, from.neighbours);
    run += here == from.number ? 0 : 1;
    if (session.history().size() < here().origin.length()) {
      here().origin = trail.of(session.history());
    }
  }

  /** Leads the device to the nearest place that is wanted, and returns whether it got to one. */
  private boolean travelTo(Predicate<Place> wanted) throws Divergence {
    if (run > LONGEST_RUN) {
      restart();
    }
    while (!wanted.test(here())) {
      while (settled < places.size() && (lost.get(settled) || !wanted.test(places.get(settled)))) {
        settled++;
      }
      Deque<Place.Exit> route = route(wanted);
      if (!route.isEmpty()) {
        follow(route);
      } else if (settled < places.size()) {
        retrace(places.get(settled));
      } else {
        return false;
      }
    }
    return true;
  }

  private void follow(Deque<Place.Exit> route) throws Divergence {
    for (Place.Exit exit : route) {
      if (exit.isRestart()) {
        restart();
      } else {
        int request = here().drawRequest(exit, random);
        if (random.nextDouble() < UNPROBED) {
          arrive(request, session.pass(request, exit.target().belief));
        } else {
          move(request);
        }
      }
      if (here != exit.target().number) {
        return;
      }
    }
  }

  private void retrace(Place place) throws Divergence {
    run = 0;
    if (retracer.leadTo(place)) {
      here = place.number;
    } else {
      lost.set(place.number);
      restart();
    }
  }

  private void locate() {
    Belief belief = session.belief();
    if (belief.size() == 1) {
      if (byState[belief.state(0)] == 0) {
        byState[belief.state(0)] = discover(belief).number + 1;
      }
      here = byState[belief.state(0)] - 1;
    } else if (places.isEmpty() || !belief.equals(here().belief)) {
      here = byBelief.computeIfAbsent(belief, this::discover).number;
    }
  }

  private Place discover(Belief belief) {
    int[] requests =
        menus.computeIfAbsent(IntBuffer.wrap(bench.sendable(belief)), IntBuffer::array);
    Place place =
        new Place(
            places.size(), belief, requests, trail.of(session.history()), bench, shard, random);
    places.add(place);
    neighbours.add(place.neighbours);
    return place;
  }

  /** Searching all of a large atlas for each route would take quadratic time. */
  private Deque<Place.Exit> route(Predicate<Place> wanted) {
    if (places.size() > LARGE && settled < places.size()) {
      Deque<Place.Exit> near = search(wanted, NEARBY);
      Deque<Place.Exit> route = near.isEmpty() ? fromHome(places.get(settled)) : near;
      if (!route.isEmpty()) {
        return route;
      }
    }
    return search(wanted, Long.MAX_VALUE);
  }

  /** Returns the shortest way that is known from a restart, or none if it is no longer open. */
  private Deque<Place.Exit> fromHome(Place target) {
    Deque<Place.Exit> route = new ArrayDeque<>();
    for (Place place = target; place.number != home; ) {
      Place.Entrance entrance = place.entrance;
      if (entrance == null || !isOpen(entrance.from(), entrance.exit())) {
        return new ArrayDeque<>();
      }
      route.addFirst(entrance.from().exit(entrance.exit(), places));
      place = entrance.from();
    }
    route.addFirst(Place.Exit.restartTo(places.get(home)));
    return route;
  }

  private boolean isOpen(Place from, int exit) {
    return from.isOpen(exit, lost.isEmpty() ? 1 : PATIENCE);
  }

  /** Looks at so many exits, breadth first. A restart is one more way out of the present place. */
  private Deque<Place.Exit> search(Predicate<Place> wanted, long exits) {
    search.start(here, places.size());
    boolean bans = bench.hasBans();
    for (long left = exits; left > 0 && search.hasNext(); ) {
      int from = search.next();
      int[] targets = neighbours.get(from);
      left -= targets.length;
      for (int i = 0; i < targets.length; i++) {
        boolean sure = targets[i] >= 0;
        int to = sure ? targets[i] : ~targets[i];
        if (search.isNew(to)
            && ((sure && !bans) || isOpen(places.get(from), i))
            && finds(wanted, to, from, i)) {
          return search.routeTo(to, places);
        }
      }
      if (from == here && search.isNew(home) && finds(wanted, home, from, Frontier.BY_RESTART)) {
        return search.routeTo(home, places);
      }
    }
    return new ArrayDeque<>();
  }

  private boolean finds(Predicate<Place> wanted, int place, int from, int exit) {
    search.add(place, from, exit);
    if (!done.get(place) && !wanted.test(places.get(place))) {
      done.set(place);
    }
    return !done.get(place);
  }
}
