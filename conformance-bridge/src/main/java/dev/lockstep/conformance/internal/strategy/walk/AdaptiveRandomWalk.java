package dev.lockstep.conformance.internal.strategy.walk;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.automaton.Belief;
import dev.lockstep.conformance.internal.catalogue.Rules;
import dev.lockstep.conformance.internal.online.Divergence;
import dev.lockstep.conformance.internal.online.Exchange;
import dev.lockstep.conformance.internal.online.OnlineTester;
import dev.lockstep.conformance.internal.online.Probes;
import dev.lockstep.conformance.internal.online.TestHarness;
import dev.lockstep.conformance.internal.strategy.suffix.UndoneSteps;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Walks that seek out histories which the device has not been through, since a fault that depends
 * on one escapes a tour of the transitions. No probe comes within one of their {@link Candidates},
 * where it could hide a slip that needs one step straight after another.
 */
public final class AdaptiveRandomWalk {
  /** The share of walks that keep out of the steps which cannot be taken back. */
  private static final double WARY = 0.67;

  /** A walk ends after two bursts in a row with less than this share of the usual worth. */
  private static final double DULL = 0.4;

  /** The chance that a burst is followed by requests that would show a step to be left undone. */
  private static final double DOUBTING = 0.8;

  /** How many exchanges back a request may be, to be asked again. */
  private static final int RECENT = 16;

  // The commands that a burst may spend on a probe whose answer is known, on average.
  private static final double FOR_A_CHEAP_PROBE = 0.7;
  private static final double FOR_COSTLY_PROBES = 0.5;
  private static final double FOR_DISTURBED_PROBES = 1.5;

  private final TestHarness bench;
  private final Probes probes;
  private final OnlineTester tester;
  private SplittableRandom random;
  private final Routes routes;
  private final Cases cases;
  private final Candidates bursts;
  private final UndoneSteps undone;
  private final SequenceCoverage novelty = new SequenceCoverage();

  /** The beliefs that this walk's bursts have left behind. */
  private final List<Belief> left = new ArrayList<>();

  private double usualWorth;
  private boolean adjacent;
  private boolean disturbed;

  public AdaptiveRandomWalk(
      TestHarness bench, Probes probes, OnlineTester tester, Rules rules, long seed) {
    this.bench = bench;
    this.probes = probes;
    this.tester = tester;
    random = new SplittableRandom(seed);
    cases = new Cases(bench, rules);
    routes = new Routes(bench, cases);
    bursts = new Candidates(bench, cases, routes, novelty);
    undone = new UndoneSteps(bench, probes);
  }

  /** Forgets the earlier walks, so that the next depends on this seed alone. */
  public void reseed(long seed) {
    random = new SplittableRandom(seed);
    novelty.forget();
    usualWorth = 0;
  }

  /** Returns the cycles of the same model. */
  public Cycles cycles() {
    return new Cycles(bench, probes, tester, cases, routes);
  }

  /** Returns requests that would lead from the initial state to some cases. This sends nothing. */
  public List<Value> path(int targets, SplittableRandom lots) {
    List<Value> requests = new ArrayList<>();
    int state = bench.machine().initial().state(0);
    for (int i = 0; i < targets; i++) {
      int wanted = bursts.drawCase(state, lots);
      for (int left = wanted < 0 ? -1 : routes.distance(state, wanted);
          left >= 0 && routes.distance(state, wanted) <= left;
          left--) {
        int request = routes.towards(state, wanted, lots);
        requests.add(bench.machine().request(request));
        state = bench.machine().graph().target(routes.likelyEdge(state, request, 0));
      }
    }
    return requests;
  }

  /** Walks from a restart, for about this many steps, or until little that is new is in reach. */
  public void walk(int length) throws Divergence {
    tester.restart();
    novelty.restart();
    left.clear();
    adjacent = false;
    boolean wary = random.nextDouble() < WARY;
    for (int sent = 0, dull = 0; sent < length && dull < 2; ) {
      Candidates.Burst burst = bursts.next(tester.belief(), adjacent, wary, random);
      if (burst.requests().isEmpty()) {
        break;
      }
      send(burst.requests());
      sent += burst.requests().size();
      dull = burst.worth() < DULL * usualWorth ? dull + 1 : 0;
      usualWorth += (burst.worth() - usualWorth) / 20;
    }
    tester.probe();
    tester.reveal();
  }

  private void send(List<Integer> burst) throws Divergence {
    disturbed = false;
    boolean acted = false;
    for (int request : burst) {
      if (!tester.canSend(request)) {
        tester.narrow();
        adjacent = false;
      }
      Belief before = tester.belief();
      acted |= step(request) && !bench.onlyLooks(request);
      if (!tester.belief().equals(before)) {
        left.add(before);
      }
    }
    if (acted) {
      if (random.nextBoolean()) {
        askAgain();
      }
      look();
      if (!left.isEmpty() && random.nextDouble() < DOUBTING) {
        doubt();
      }
    }
  }

  /** Repeats the last request of some kind, if the answer that it got would now be wrong. */
  private void askAgain() throws Divergence {
    List<Exchange> history = tester.history();
    Set<Value> kinds = new HashSet<>();
    for (int i = history.size() - 1; i >= 0 && i >= history.size() - RECENT; i--) {
      Exchange earlier = history.get(i);
      int request = earlier.request();
      if (!bench.onlyLooks(request)
          && kinds.add(bench.machine().kind(request))
          && !earlier.after().equals(tester.belief())
          && tester.canSend(request)
          && bench.after(tester.belief(), request, earlier.observed()).isEmpty()) {
        step(request);
        return;
      }
    }
  }

  /** Supposes that the device is still as it was before one of its last changes. */
  private void doubt() throws Divergence {
    int back = random.nextInt(1 + random.nextInt(Math.min(3, left.size())));
    List<Integer> suffix = undone.suffix(left.get(left.size() - 1 - back), tester.belief());
    for (int request : suffix) {
      step(request);
    }
    if (!suffix.isEmpty()) {
      look();
    }
  }

  /** Sends a request if it can be sent, and returns whether it was. */
  private boolean step(int request) throws Divergence {
    if (!tester.canSend(request)) {
      return false;
    }
    int state = tester.belief().state(0);
    disturbed |= probes.disturbsCostly(tester.belief(), request);
    tester.send(request);
    int target = tester.belief().contains(state) ? state : tester.belief().state(0);
    novelty.take(cases.step(state, request, target, adjacent));
    adjacent = true;
    return true;
  }

  /** Sends some of the probes, in any order. */
  private void look() throws Divergence {
    List<Integer> due = new ArrayList<>();
    for (int probe : probes.cheap()) {
      if (probes.tellsApart(probe, tester.belief()) || affords(probe, FOR_A_CHEAP_PROBE)) {
        due.add(random.nextInt(due.size() + 1), probe);
      }
    }
    double each = (disturbed ? FOR_DISTURBED_PROBES : FOR_COSTLY_PROBES) / probes.costly().length;
    for (int probe : probes.costly()) {
      if (probes.tellsApart(probe, tester.belief()) ? random.nextBoolean() : affords(probe, each)) {
        due.add(random.nextInt(due.size() + 1), probe);
      }
    }
    for (int probe : due) {
      sendNewestForm(probe);
    }
    // A costly probe may put right what a step left wrong, where asking a tape's position does not.
    adjacent &= !tester.glance();
  }

  private boolean affords(int probe, double commands) {
    return random.nextDouble() * bench.cost(probe) < commands;
  }

  private void sendNewestForm(int probe) throws Divergence {
    int state = tester.belief().state(0);
    int best = -1;
    double most = -1;
    for (int form : probes.formsOf(probe)) {
      if (tester.canSend(form)) {
        double news = novelty.suppose(cases.step(state, form, state, adjacent));
        novelty.retract();
        double worth = (news + random.nextDouble()) / bench.cost(form);
        best = worth > most ? form : best;
        most = Math.max(most, worth);
      }
    }
    if (best >= 0) {
      tester.probe(best);
      novelty.notice(cases.step(state, best, state, adjacent));
      adjacent = false;
    }
  }
}
