package dev.lockstep.conformance.internal.strategy.plan;

import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.automaton.Belief;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.device.Charge;
import dev.lockstep.conformance.internal.device.Charge.Resource;
import dev.lockstep.conformance.internal.online.Probes;
import dev.lockstep.conformance.internal.online.TestContext;
import dev.lockstep.conformance.internal.online.TestHarness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Finds the pair that is worth the most for its price, with the way there, by Dijkstra's search.
 *
 * <p>The price of a step is the share that it takes of each allowance that is left. So what is
 * scarce is dear, and all allowances run out at about the same time. A step that makes the next
 * restart dearer pays for that too.
 *
 * <p>Ways are planned on the specification, which allows more than the device does. An outcome that
 * the device has not taken when it could is not planned with again.
 */
final class Planner {
  /** A way to a pair. One that begins with a restart is planned again after it. */
  record Plan(boolean restarts, List<Integer> edges, int state, int request) {}

  /**
   * What may be spent.
   *
   * @param allowance for the steps themselves
   * @param limit for the steps, however the device answers them, and a restart after them
   * @param onlyRules whether just the rules are worth anything
   */
  record Purse(Charge allowance, Charge limit, boolean onlyRules) {
    /** Pays for everything. All will then be met in the end, so the nearest comes first. */
    static final Purse BOTTOMLESS = new Purse(Charge.UNLIMITED, Charge.UNLIMITED, false);

    boolean isBottomless() {
      return allowance.of(Resource.COMMANDS) == Charge.ENDLESS;
    }
  }

  /**
   * What a pair uses up.
   *
   * @param inAll with its probes, and what it adds to the next restart
   * @param atWorst however the device answers, and with all of that restart
   */
  private record Bill(Charge own, Charge inAll, Charge atWorst) {}

  private record Node(int state, double distance) {}

  private static final int NO_EDGE = -1;
  private static final int BY_RESTART = -2;

  private final TestHarness bench;
  private final MealyMachine machine;
  private final StateGraph graph;
  private final Probes probes;
  private final Targets targets;
  private final Set<MealyMachine.Outcome> waysNotTaken;
  private final BitSet shunnedEdges = new BitSet();
  private final BitSet shunnedLabels = new BitSet();
  private final BitSet abandonedPairs = new BitSet();

  /** For each request, the most that it can use up. */
  private final Charge[] worst;

  private final Charge[] restarts;
  private final @Nullable Bill[] bills;

  /** For each state, no less than the most that a request is worth there. Worth only falls. */
  private final double[] bounds;

  private final double[] distances;
  private final int[] parents;
  private final int[] entrances;
  private final SplittableRandom ties;

  Planner(TestContext harness, Targets targets, Set<MealyMachine.Outcome> waysNotTaken) {
    this.waysNotTaken = waysNotTaken;
    this.bench = harness.bench();
    this.machine = bench.machine();
    this.graph = machine.graph();
    this.probes = harness.probes();
    this.targets = targets;
    ties = new SplittableRandom(harness.course().seed());
    worst = new Charge[machine.requests()];
    Arrays.setAll(worst, bench::mostCharged);
    Map<String, Value> initial = graph.state(machine.initial().state(0));
    restarts = new Charge[graph.states()];
    Arrays.setAll(restarts, state -> bench.binding().chargeOfRestart(graph.state(state), initial));
    bills = new Bill[machine.pairs().size()];
    bounds = new double[graph.states()];
    distances = new double[graph.states()];
    parents = new int[graph.states()];
    entrances = new int[graph.states()];
    reconsider();
  }

  /** Takes note that worth may have risen, since rules have turned out not to be tested. */
  void reconsider() {
    Arrays.fill(bounds, Double.MAX_VALUE);
  }

  /** Takes note that an edge could not be tried. */
  void shun(int edge) {
    shunnedEdges.set(edge);
  }

  /** Takes note that the device took one of these edges in place of another. */
  void missed(int edge, int[] taken) {
    shunnedEdges.set(edge);
    shunnedLabels.set(
        graph.labelOf(edge),
        Arrays.stream(taken).noneMatch(other -> graph.labelOf(other) == graph.labelOf(edge)));
    Set<MealyMachine.Outcome> ways = new HashSet<>(machine.labelOf(edge).outcomes());
    Arrays.stream(taken).forEach(other -> machine.labelOf(other).outcomes().forEach(ways::remove));
    waysNotTaken.addAll(ways);
    shunWaysNotTaken();
  }

  /** A device that has not taken a way at an open point is unlikely to take it elsewhere. */
  void shunWaysNotTaken() {
    for (int edge = 0; edge < graph.transitions() && !waysNotTaken.isEmpty(); edge++) {
      if (!Collections.disjoint(waysNotTaken, machine.labelOf(edge).outcomes())) {
        shunnedLabels.set(graph.labelOf(edge));
      }
    }
  }

  void abandon(Plan plan) {
    abandonedPairs.set(machine.pair(plan.state(), plan.request()));
  }

  /** Returns whether a request, and a restart after it, can be paid for. */
  boolean affords(Purse purse, Belief belief, int request) {
    return belief.all(state -> affords(purse, state, request));
  }

  /**
   * Returns the best plan, if anything that can be paid for is worth anything.
   *
   * @param home where a restart leads, if one is to be considered
   */
  Optional<Plan> plan(Belief here, Optional<Belief> home, Purse purse) {
    Arrays.fill(distances, Double.MAX_VALUE);
    PriorityQueue<Node> queue =
        new PriorityQueue<>(
            Comparator.comparingDouble(Node::distance).thenComparingInt(Node::state));
    here.states().forEach(state -> reach(queue, state, 0, state, NO_EDGE));
    Charge restart =
        here.states().mapToObj(state -> restarts[state]).reduce(Charge.NONE, Charge::max);
    if (home.isPresent() && restart.isWithin(purse.allowance())) {
      double price = restart.shareOf(purse.allowance());
      home.get().states().forEach(state -> reach(queue, state, price, state, BY_RESTART));
    }
    double cheapest = Charge.COMMAND.shareOf(purse.allowance());
    double highest =
        purse.isBottomless() ? Double.MAX_VALUE : Arrays.stream(bounds).max().orElse(0);
    Choice best = new Choice();
    while (!queue.isEmpty() && highest / (queue.element().distance() + cheapest) > best.ratio) {
      Node node = queue.remove();
      int state = node.state();
      if (node.distance() > distances[state]) {
        continue;
      }
      Belief there = here.contains(state) ? here : machine.only(state);
      if (bounds[state] / (node.distance() + cheapest) > best.ratio) {
        consider(state, there, purse, best);
      }
      if (purse.isBottomless() && best.request >= 0) {
        break;
      }
      for (int edge : machine.waysOut(state)) {
        int request = machine.labelOf(edge).request();
        if (distances[graph.target(edge)] > node.distance() + cheapest
            && !shunnedEdges.get(edge)
            && !shunnedLabels.get(graph.labelOf(edge))
            && bench.canSend(there, request)
            && affords(purse, state, request)) {
          double price = price(purse, state, request) * machine.outcomes(state, request);
          reach(queue, graph.target(edge), node.distance() + price, state, edge);
        }
      }
    }
    return best.request < 0 ? Optional.empty() : Optional.of(wayTo(best));
  }

  /** The best pair so far, and its worth for its price. */
  private static final class Choice {
    double ratio;
    int state;
    int request = -1;
  }

  private void consider(int state, Belief there, Purse purse, Choice best) {
    int[] requests = machine.pairs().requestsIn(state);
    int first = ties.nextInt(Math.max(1, requests.length));
    double cheapest = distances[state] + Charge.COMMAND.shareOf(purse.allowance());
    double most = 0;
    for (int i = 0; i < requests.length; i++) {
      int request = requests[(first + i) % requests.length];
      if (!bench.fits(state, request) || abandonedPairs.get(machine.pair(state, request))) {
        continue;
      }
      Targets.Target target = targets.at(state, request);
      double worth = target.worth(state);
      most = Math.max(most, worth);
      if (worth / cheapest > best.ratio
          && (!purse.onlyRules() || target.isRequired())
          && bench.canSend(there, request)
          && affords(purse, state, request)) {
        double ratio = worth / (distances[state] + price(purse, state, request));
        if (ratio > best.ratio) {
          best.ratio = ratio;
          best.state = state;
          best.request = request;
        }
      }
    }
    bounds[state] = most;
  }

  private boolean affords(Purse purse, int state, int request) {
    if (purse.isBottomless()) {
      return true;
    }
    Bill bill = bill(state, request);
    return bill.own().isWithin(purse.allowance()) && bill.atWorst().isWithin(purse.limit());
  }

  private double price(Purse purse, int state, int request) {
    return (purse.isBottomless() ? worst[request] : bill(state, request).inAll())
        .shareOf(purse.allowance());
  }

  private Bill bill(int state, int request) {
    int pair = machine.pair(state, request);
    Bill bill = bills[pair];
    if (bill == null) {
      long probing = bench.onlyLooks(request) ? 0 : probes.cheap().length;
      for (int probe : probes.costly()) {
        probing +=
            probes.disturbs(probe, machine.only(state), request)
                ? worst[probe].of(Resource.COMMANDS)
                : 0;
      }
      Charge own = targets.at(state, request).charge;
      Charge restart = restartAfter(state, request);
      bill =
          new Bill(
              own,
              own.plus(Charge.commands(probing)).plus(restart.minus(restarts[state])),
              worst[request].plus(restart));
      bills[pair] = bill;
    }
    return bill;
  }

  private Charge restartAfter(int state, int request) {
    int pair = machine.pair(state, request);
    Charge most = Charge.NONE;
    for (int outcome = 0; outcome < machine.pairs().outcomes(pair); outcome++) {
      Charge one = restarts[graph.target(machine.pairs().edge(pair, outcome))];
      most = most.isWithin(one) ? one : most.max(one);
    }
    return most;
  }

  private void reach(PriorityQueue<Node> queue, int state, double distance, int parent, int edge) {
    if (distance < distances[state]) {
      distances[state] = distance;
      parents[state] = parent;
      entrances[state] = edge;
      queue.add(new Node(state, distance));
    }
  }

  private Plan wayTo(Choice choice) {
    List<Integer> edges = new ArrayList<>();
    int at = choice.state;
    for (; entrances[at] >= 0; at = parents[at]) {
      edges.add(entrances[at]);
    }
    Collections.reverse(edges);
    return new Plan(entrances[at] == BY_RESTART, edges, choice.state, choice.request);
  }
}
