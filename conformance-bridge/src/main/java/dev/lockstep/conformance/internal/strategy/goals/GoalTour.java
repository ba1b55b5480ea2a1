package dev.lockstep.conformance.internal.strategy.goals;

import dev.lockstep.check.StateGraph;
import dev.lockstep.conformance.internal.adapter.Operation;
import dev.lockstep.conformance.internal.automaton.Belief;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.automaton.Search;
import dev.lockstep.conformance.internal.online.Answer;
import dev.lockstep.conformance.internal.online.Divergence;
import dev.lockstep.conformance.internal.online.OnlineTester;
import dev.lockstep.conformance.internal.online.Probes;
import dev.lockstep.conformance.internal.online.TestHarness;
import dev.lockstep.conformance.internal.strategy.suffix.RefusedWrites;
import dev.lockstep.conformance.internal.strategy.suffix.UndoneParts;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;

/**
 * Leads a device to the nearest unmet goal, again and again.
 *
 * <p>Routes are planned on the specification, which allows more than the device does. A step that
 * goes another way is not planned with again, and counts against the goals that it was to reach.
 */
public final class GoalTour {

  /** Restarting after a few changes of state has the simplest states tested first. */
  private static final int LONGEST_RUN = 12;

  /** Keeps a failing run short enough to be shrunk cheaply. */
  private static final int LONGEST_HISTORY = 400;

  private static final int LONGEST_BATCH = 24;

  private record Plan(Deque<Integer> edges, int state, int request) {}

  private final TestHarness bench;
  private final MealyMachine machine;
  private final OnlineTester tester;
  private final Probes probes;
  private final Goals goals;
  private final UndoneParts undone;
  private final RefusedWrites writes;
  private final int[] events;

  private final BitSet finished = new BitSet();
  private final BitSet shunnedEdges = new BitSet();
  private final BitSet shunnedLabels = new BitSet();
  private final Search search = new Search();
  private final SplittableRandom ties;
  private int run;
  private int unprobed;
  private boolean fresh;

  /** Whether a step of a goal has yet to be followed by the costly probes. */
  private boolean unsettled;

  public GoalTour(TestHarness bench, Probes probes, OnlineTester tester, Goals goals, long seed) {
    this.ties = new SplittableRandom(seed);
    this.probes = probes;
    this.undone = new UndoneParts(bench, probes);
    this.writes = new RefusedWrites(bench);
    this.bench = bench;
    this.machine = bench.machine();
    this.tester = tester;
    this.goals = goals;
    this.events = bench.withRole(Operation.Role.EVENT);
  }

  /** Meets every goal that the device can be led to. After a divergence, it can be resumed. */
  public void finish() throws Divergence {
    unprobed = 0;
    restart();
    tester.probe();
    while (true) {
      boolean tooLong = run >= LONGEST_RUN || tester.history().size() >= LONGEST_HISTORY;
      Optional<Plan> plan = tooLong ? Optional.empty() : plan();
      if (plan.isPresent()) {
        fresh = false;
        carryOut(plan.get());
      } else if (!fresh) {
        restart();
      } else {
        return;
      }
    }
  }

  private void restart() throws Divergence {
    lookBack();
    tester.restart();
    tester.narrow();
    unsettled = false;
    run = 0;
    fresh = true;
  }

  private void carryOut(Plan plan) throws Divergence {
    StateGraph graph = machine.graph();
    for (int edge : plan.edges()) {
      int request = machine.labelOf(edge).request();
      if (!tester.canSend(request)) {
        miss(plan, edge);
        return;
      }
      Belief before = tester.belief();
      boolean wanted =
          probes.revealing().length == 0 && !before.all(state -> goals.worth(state, request) == 0);
      if (!move(request, wanted).labels().get(graph.labelOf(edge))) {
        shunnedLabels.set(graph.labelOf(edge));
      }
      // A step on the way meets its own goals only if it needs no suffix.
      if (wanted && undone.suffix(before, tester.belief()).isEmpty()) {
        meet(before, request);
      }
      if (!tester.belief().contains(graph.target(edge))) {
        miss(plan, edge);
        return;
      }
    }
    if (tester.canSend(plan.request())) {
      Belief before = tester.belief();
      meet(before, plan.request());
      move(plan.request(), true);
      for (int request : undone.suffix(before, tester.belief())) {
        if (tester.canSend(request)) {
          run++;
          tester.move(request);
        }
      }
      tester.reveal();
      boolean stayed = tester.belief().equals(before);
      if (!stayed || isEvent(plan.request())) {
        tryToWrite();
      }
    } else {
      goals.missed(plan.state(), plan.request());
    }
  }

  private boolean isEvent(int request) {
    return Arrays.binarySearch(events, request) >= 0;
  }

  private void tryToWrite() throws Divergence {
    OptionalInt write = writes.draw(tester.belief(), ties);
    if (write.isPresent()) {
      meet(tester.belief(), write.getAsInt());
      move(write.getAsInt(), true);
    }
  }

  private void meet(Belief belief, int request) {
    belief.states().forEach(state -> goals.met(state, request));
  }

  private void miss(Plan plan, int edge) {
    shunnedEdges.set(edge);
    goals.missed(plan.state(), plan.request());
  }

  /**
   * A step that is only on the way is not probed, unless it could have gone several ways. Steps
   * that change nothing are probed together, before the next one that could hide what they did.
   */
  private Answer move(int request, boolean wanted) throws Divergence {
    Belief before = tester.belief();
    boolean leaves = !before.all(state -> machine.mayStay(state, request));
    if (leaves) {
      run++;
      lookBack();
    }
    boolean disturbs = probes.disturbsCostly(before, request);
    if (disturbs && unsettled) {
      tester.settle();
      unsettled = false;
    }
    if (wanted && leaves) {
      unsettled = !disturbs;
      return tester.move(request);
    }
    unsettled |= wanted;
    Answer observed = tester.send(request);
    tester.narrow();
    unprobed += wanted ? 1 : 0;
    if (unprobed >= LONGEST_BATCH || !before.containsAll(tester.belief())) {
      lookBack();
    }
    return observed;
  }

  private void lookBack() throws Divergence {
    if (unprobed > 0) {
      unprobed = 0;
      tester.probe(probes.cheap());
    }
  }

  private Optional<Plan> plan() {
    StateGraph graph = machine.graph();
    for (search.start(tester.belief().states().toArray()); search.hasNext(); ) {
      int state = search.next();
      Belief there = beliefAt(state);
      int request = worthiest(state, there);
      if (request >= 0) {
        Deque<Integer> edges = new ArrayDeque<>();
        int[] path = search.path(state);
        for (int i = path.length - 1; i >= 0; i--) {
          edges.addFirst(anyLike(search.wayTo(path[i]), search.parent(path[i])));
        }
        return Optional.of(new Plan(edges, state, request));
      }
      for (int edge : machine.waysOut(state)) {
        int target = graph.target(edge);
        if (search.isNew(target) && isOpen(edge, there)) {
          search.reach(target, state, edge);
        }
      }
    }
    return Optional.empty();
  }

  /** Draws one of the edges that are as sure a way as this one, so that histories vary. */
  private int anyLike(int edge, int state) {
    int outcomes = machine.outcomes(state, machine.labelOf(edge).request());
    int[] alike =
        Arrays.stream(machine.waysOut(state))
            .filter(other -> machine.graph().target(other) == machine.graph().target(edge))
            .filter(other -> machine.outcomes(state, machine.labelOf(other).request()) == outcomes)
            .filter(other -> isOpen(other, beliefAt(state)))
            .toArray();
    return alike[ties.nextInt(alike.length)];
  }

  private Belief beliefAt(int state) {
    return tester.belief().contains(state) ? tester.belief() : machine.only(state);
  }

  private boolean isOpen(int edge, Belief there) {
    return !shunnedEdges.get(edge)
        && !shunnedLabels.get(machine.graph().labelOf(edge))
        && bench.canSend(there, machine.labelOf(edge).request());
  }

  /**
   * Returns the request that meets the most goals in a state, or -1. Staying there is worth more.
   */
  private int worthiest(int state, Belief there) {
    if (finished.get(state)) {
      return -1;
    }
    int best = -1;
    int most = 0;
    boolean any = false;
    int[] requests = machine.requestsIn(state).toArray();
    int first = ties.nextInt(Math.max(1, requests.length));
    for (int i = 0; i < requests.length; i++) {
      int request = requests[(first + i) % requests.length];
      int worth =
          bench.fits(state, request) && !probes.includes(request) ? goals.worth(state, request) : 0;
      any |= worth > 0;
      if (worth > 0 && bench.canSend(there, request)) {
        int score = worth + (machine.mayStay(state, request) ? 100 : 0);
        best = score > most ? request : best;
        most = Math.max(score, most);
      }
    }
    finished.set(state, !any);
    return best;
  }
}
