package dev.lockstep.conformance.internal.strategy.tour;

import dev.lockstep.conformance.internal.automaton.Belief;
import dev.lockstep.conformance.internal.automaton.Search;
import dev.lockstep.conformance.internal.online.Answer;
import dev.lockstep.conformance.internal.online.Coverage;
import dev.lockstep.conformance.internal.online.Divergence;
import dev.lockstep.conformance.internal.online.OnlineTester;
import dev.lockstep.conformance.internal.online.Shard;
import dev.lockstep.conformance.internal.online.TestHarness;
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
public final class ObservedAutomaton {
  /** The changes of place after which to restart, so that a history is cheap to retrace. */
  private static final int LONGEST_RUN = 64;

  /** How often in a row a way may fail on a device that chooses at random. */
  private static final int PATIENCE = 60;

  /** The places of an atlas that is large, and the exits that are then searched for a near one. */
  private static final int LARGE = 5_000;

  private static final int NEARBY = 256;

  /** The share of a route's steps that are not probed, so that the next comes straight after. */
  private static final double UNPROBED = 0.75;

  /** Stands for the index of an exit, where the way is a restart. */
  private static final int BY_RESTART = -1;

  /** What to do at a place. */
  public interface Visit {
    void at(BeliefNode place) throws Divergence;
  }

  private final TestHarness bench;
  private final OnlineTester tester;
  private final Shard shard;
  private final AccessSequences retracer;
  private final SplittableRandom random;
  private final Map<Belief, BeliefNode> byBelief = new HashMap<>();

  /** In its stead for the beliefs in one state: one more than the number of the place. */
  private final int[] byState;

  /** The sets of requests that places have, each kept once. */
  private final Map<IntBuffer, int[]> menus = new HashMap<>();

  private final List<BeliefNode> places = new ArrayList<>();
  private final BitSet lost = new BitSet();

  /** The places that this visit has found not to be wanted. */
  private final BitSet done = new BitSet();

  /** Each place's {@link BeliefNode#neighbours}. */
  private final List<int[]> neighbours = new ArrayList<>();

  private final SharedRun trail = new SharedRun();
  private final Search search = new Search();

  /** The places before this one are lost, or no longer wanted. */
  private int settled;

  private int home;
  private int here;
  private int run;

  public ObservedAutomaton(TestHarness bench, OnlineTester tester, Shard shard, long seed) {
    this.random = new SplittableRandom(seed);
    this.shard = shard;
    this.bench = bench;
    this.tester = tester;
    this.byState = new int[bench.machine().graph().states()];
    this.retracer = new AccessSequences(tester);
  }

  /** Returns the places in the order of their discovery. */
  public List<BeliefNode> places() {
    return places;
  }

  /** Returns how far the tour has got. */
  public Coverage coverage() {
    Map<Integer, BitSet> sendable = new HashMap<>();
    Map<Integer, BitSet> untried = new HashMap<>();
    for (BeliefNode place : places) {
      for (int state : place.belief.states().toArray()) {
        BitSet all = sendable.computeIfAbsent(state, unused -> new BitSet());
        BitSet missing = untried.computeIfAbsent(state, unused -> new BitSet());
        for (int request : place.requests()) {
          if (shard.owns(state, request)) {
            all.set(request);
            missing.set(request, missing.get(request) || place.outcome(request) == null);
          }
        }
      }
    }
    long reachable = sendable.values().stream().mapToLong(BitSet::cardinality).sum();
    long missing = untried.values().stream().mapToLong(BitSet::cardinality).sum();
    return new Coverage(sendable.size(), reachable - missing, reachable);
  }

  private BeliefNode here() {
    return places.get(here);
  }

  public void restart() throws Divergence {
    run = 0;
    tester.restart();
    tester.probe();
    locate();
    home = here;
    here().depth = 0;
    here().entrance = null;
  }

  /** Sends every untried request in every place that the device can be led to. */
  public void finishTour() throws Divergence {
    visit(BeliefNode::hasUntried, place -> move(place.untried()));
  }

  /** Goes to the nearest wanted place, again and again. One that is no longer wanted never is. */
  public void visit(Predicate<BeliefNode> wanted, Visit visit) throws Divergence {
    settled = 0;
    done.clear();
    while (travelTo(wanted)) {
      visit.at(here());
    }
  }

  public void moveIfPossible(int request) throws Divergence {
    if (tester.canSend(request)) {
      move(request);
    }
  }

  /** Sends a request with its probes, and notes where it led. */
  private void move(int request) throws Divergence {
    arrive(request, tester.moveGently(request));
  }

  private void arrive(int request, Answer response) {
    BeliefNode from = here();
    locate();
    from.record(request, response, here());
    neighbours.set(from.number, from.neighbours);
    run += here == from.number ? 0 : 1;
    if (tester.history().size() < here().origin.length()) {
      here().origin = trail.of(tester.history());
    }
  }

  /** Leads the device to the nearest place that is wanted, and returns whether it got to one. */
  private boolean travelTo(Predicate<BeliefNode> wanted) throws Divergence {
    // Deep in a model, a restart would cost more than it saves.
    if (run > LONGEST_RUN && (run / 2 > here().depth || here().entrance == null)) {
      restart();
    }
    while (!wanted.test(here())) {
      while (settled < places.size() && (lost.get(settled) || !wanted.test(places.get(settled)))) {
        settled++;
      }
      Deque<BeliefNode.Exit> route = route(wanted);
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

  private void follow(Deque<BeliefNode.Exit> route) throws Divergence {
    for (BeliefNode.Exit exit : route) {
      if (exit.isRestart()) {
        restart();
      } else {
        int request = here().drawRequest(exit, random);
        if (random.nextDouble() < UNPROBED) {
          arrive(request, tester.pass(request, exit.target().belief));
        } else {
          move(request);
        }
      }
      if (here != exit.target().number) {
        return;
      }
    }
  }

  private void retrace(BeliefNode place) throws Divergence {
    run = 0;
    if (retracer.leadTo(place)) {
      here = place.number;
    } else {
      lost.set(place.number);
      restart();
    }
  }

  private void locate() {
    Belief belief = tester.belief();
    if (belief.size() == 1) {
      if (byState[belief.state(0)] == 0) {
        byState[belief.state(0)] = discover(belief).number + 1;
      }
      here = byState[belief.state(0)] - 1;
    } else if (places.isEmpty() || !belief.equals(here().belief)) {
      here = byBelief.computeIfAbsent(belief, this::discover).number;
    }
  }

  private BeliefNode discover(Belief belief) {
    int[] requests =
        menus.computeIfAbsent(IntBuffer.wrap(bench.sendable(belief)), IntBuffer::array);
    BeliefNode place =
        new BeliefNode(
            places.size(), belief, requests, trail.of(tester.history()), bench, shard, random);
    places.add(place);
    neighbours.add(place.neighbours);
    return place;
  }

  /** Searching all of a large atlas for each route would take quadratic time. */
  private Deque<BeliefNode.Exit> route(Predicate<BeliefNode> wanted) {
    if (places.size() > LARGE && settled < places.size()) {
      Deque<BeliefNode.Exit> near = search(wanted, NEARBY);
      Deque<BeliefNode.Exit> route = near.isEmpty() ? fromHome(places.get(settled)) : near;
      if (!route.isEmpty()) {
        return route;
      }
    }
    return search(wanted, Long.MAX_VALUE);
  }

  /** Returns the shortest way that is known from a restart, or none if it is no longer open. */
  private Deque<BeliefNode.Exit> fromHome(BeliefNode target) {
    Deque<BeliefNode.Exit> route = new ArrayDeque<>();
    for (BeliefNode place = target; place.number != home; ) {
      BeliefNode.Entrance entrance = place.entrance;
      if (entrance == null || !isOpen(entrance.from(), entrance.exit())) {
        return new ArrayDeque<>();
      }
      route.addFirst(entrance.from().exit(entrance.exit(), places));
      place = entrance.from();
    }
    route.addFirst(BeliefNode.Exit.restartTo(places.get(home)));
    return route;
  }

  private boolean isOpen(BeliefNode from, int exit) {
    return from.isOpen(exit, lost.isEmpty() ? 1 : PATIENCE);
  }

  /** Looks at so many exits, breadth first. A restart is one more way out of the present place. */
  private Deque<BeliefNode.Exit> search(Predicate<BeliefNode> wanted, long exits) {
    search.start(here);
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
          return routeTo(to);
        }
      }
      if (from == here && search.isNew(home) && finds(wanted, home, from, BY_RESTART)) {
        return routeTo(home);
      }
    }
    return new ArrayDeque<>();
  }

  private Deque<BeliefNode.Exit> routeTo(int target) {
    Deque<BeliefNode.Exit> route = new ArrayDeque<>();
    for (int place : search.path(target)) {
      int exit = search.wayTo(place);
      route.add(
          exit == BY_RESTART
              ? BeliefNode.Exit.restartTo(places.get(place))
              : places.get(search.parent(place)).exit(exit, places));
    }
    return route;
  }

  private boolean finds(Predicate<BeliefNode> wanted, int place, int from, int exit) {
    search.reach(place, from, exit);
    if (!done.get(place) && !wanted.test(places.get(place))) {
      done.set(place);
    }
    return !done.get(place);
  }
}
