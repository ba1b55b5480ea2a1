package dev.lockstep.conformance.internal.strategy.walk;

import dev.lockstep.conformance.internal.automaton.Belief;
import dev.lockstep.conformance.internal.online.TestHarness;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Chooses what an {@link AdaptiveRandomWalk} sends next. As in adaptive random testing, several
 * short bursts are tried on the specification, which costs no command, and the one with the most
 * {@link SequenceCoverage} for its commands wins. A burst goes to a few cases drawn by lot, or
 * repeats a recent request.
 */
final class Candidates {

  /** Some requests, with their novelty for each command. */
  record Burst(List<Integer> requests, double worth) {}

  private static final Burst NONE = new Burst(List.of(), -1);
  private static final int CANDIDATES = 12;
  private static final int MOST_TARGETS = 3;
  private static final int FURTHEST = 8;
  private static final int MOST_DRAWS = 20;
  private static final int RECENT = 3;
  private static final double REPEATING = 0.15;

  /** What each step of the way leaves of the chance that a case is gone to. */
  private static final double PER_STEP = 0.8;

  /** The commands that the probes after a burst are reckoned to take. */
  private static final double PROBING = 2;

  private final TestHarness bench;
  private final Cases cases;
  private final SequenceCoverage novelty;

  private final Routes routes;
  private final OneWaySteps oneWay;
  private final int[] lots;
  private final double[] chances = new double[FURTHEST + 1];
  private final int[] requests = new int[MOST_TARGETS * (FURTHEST + 1)];

  Candidates(TestHarness bench, Cases cases, Routes routes, SequenceCoverage novelty) {
    this.bench = bench;
    this.cases = cases;
    this.novelty = novelty;
    this.routes = routes;
    oneWay = new OneWaySteps(bench.machine());
    lots =
        IntStream.range(0, cases.size())
            .flatMap(theCase -> IntStream.generate(() -> theCase).limit(lotsOf(theCase)))
            .toArray();
    Arrays.setAll(chances, distance -> Math.pow(PER_STEP, distance));
  }

  /**
   * Returns the best of some bursts, which is empty if none can be sent.
   *
   * @param adjacent whether nothing has been sent since the last step
   * @param wary whether to keep out of {@link OneWaySteps}
   */
  Burst next(Belief belief, boolean adjacent, boolean wary, SplittableRandom random) {
    Burst best = NONE;
    for (int i = 0; i < CANDIDATES; i++) {
      best = imagine(belief.state(random.nextInt(belief.size())), adjacent, wary, best, random);
      novelty.retract();
    }
    return best;
  }

  /** Returns a new burst if it is better than the best so far, and else that one. */
  private Burst imagine(
      int start, boolean adjacent, boolean wary, Burst best, SplittableRandom random) {
    int state = start;
    int count = 0;
    double worth = 0;
    double cost = PROBING;
    for (int targets = 1 + random.nextInt(MOST_TARGETS); targets > 0; targets--) {
      int again = recentRequest(random);
      int wanted = again < 0 ? drawCase(state, random) : -1;
      for (boolean there = again < 0 && wanted < 0; !there && count < requests.length; ) {
        int distance = again < 0 ? routes.distance(state, wanted) : 0;
        if (distance > FURTHEST) {
          break;
        }
        int request = again < 0 ? routes.towards(state, wanted, random) : again;
        if (!bench.canSend(state, request) || (wary && oneWay.includes(state, request))) {
          break;
        }
        int edge = routes.likelyEdge(state, request, random.nextInt(Long.SIZE));
        worth += novelty.suppose(cases.stepBy(state, request, edge, count > 0 || adjacent));
        cost += bench.cost(request);
        requests[count++] = request;
        state = bench.machine().graph().target(edge);
        there = distance == 0;
      }
    }
    return count > 0 && worth / cost > best.worth()
        ? new Burst(Arrays.stream(requests, 0, count).boxed().toList(), worth / cost)
        : best;
  }

  /** Returns a request to repeat, now and then, and else -1. */
  private int recentRequest(SplittableRandom random) {
    List<SequenceCoverage.Step> steps = novelty.steps();
    return steps.isEmpty() || random.nextDouble() >= REPEATING
        ? -1
        : steps.get(steps.size() - 1 - random.nextInt(Math.min(RECENT, steps.size()))).request();
  }

  /** Returns a case that is not far away, or -1. */
  int drawCase(int state, SplittableRandom random) {
    for (int draw = 0; draw < MOST_DRAWS && lots.length > 0; draw++) {
      int theCase = lots[random.nextInt(lots.length)];
      int distance = routes.distance(state, theCase);
      if (distance <= FURTHEST && random.nextDouble() < chances[distance]) {
        return theCase;
      }
    }
    return -1;
  }

  /** A kind of request with many cases gets more lots than one with few, but not in proportion. */
  private long lotsOf(int theCase) {
    return (long)
        Math.ceil(40 * Math.sqrt(cases.weight(theCase) / Math.sqrt(cases.ofSameKind(theCase))));
  }
}
