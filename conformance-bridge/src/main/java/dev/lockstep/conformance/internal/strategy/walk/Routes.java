package dev.lockstep.conformance.internal.strategy.walk;

import dev.lockstep.check.StateGraph;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.automaton.Pairs;
import dev.lockstep.conformance.internal.automaton.Search;
import dev.lockstep.conformance.internal.online.TestHarness;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Shortest ways to each of the {@link Cases}, by the outcomes that the device is known to take. */
final class Routes {
  private static final int FAR = Byte.MAX_VALUE;

  private final TestHarness bench;
  private final MealyMachine machine;
  private final Cases cases;

  /** For each state, the edges that lead elsewhere. */
  private final int[][] exits;

  /** For each case and state, the number of steps to a state that has the case. */
  private final byte[][] distances;

  /** For each state, its requests in the order of their cases. Filled on demand. */
  private final long[][] requests;

  Routes(TestHarness bench, Cases cases) {
    this.bench = bench;
    this.machine = bench.machine();
    this.cases = cases;
    StateGraph graph = machine.graph();
    exits = new int[graph.states()][];
    requests = new long[graph.states()][];
    distances = new byte[cases.size()][graph.states()];
    Arrays.stream(distances).forEach(row -> Arrays.fill(row, (byte) FAR));
    for (int state = 0; state < graph.states(); state++) {
      int from = state;
      int[] sendable = machine.requestsIn(state).filter(r -> bench.fits(from, r)).toArray();
      Arrays.stream(sendable).forEach(r -> distances[cases.of(machine.pair(from, r))][from] = 0);
      exits[state] =
          Arrays.stream(sendable)
              .map(r -> likelyEdge(from, r, 0))
              .filter(edge -> graph.target(edge) != from)
              .toArray();
    }
    int[][] before = sources();
    Search search = new Search();
    Arrays.stream(distances).forEach(row -> spread(row, before, search));
  }

  int distance(int state, int theCase) {
    return distances[theCase][state];
  }

  boolean reaches(int state, int theCase) {
    return distance(state, theCase) < FAR;
  }

  /** Returns a request of a case, or else one that leads nearer to a state which has the case. */
  int towards(int state, int theCase, SplittableRandom random) {
    byte[] distance = distances[theCase];
    if (distance[state] == 0) {
      int first = firstOf(state, theCase);
      return (int) requestsIn(state)[random.nextInt(first, firstOf(state, theCase + 1))];
    }
    int chosen = -1;
    int seen = 0;
    for (int edge : exits[state]) {
      if (distance[machine.graph().target(edge)] < distance[state] && random.nextInt(++seen) == 0) {
        chosen = edge;
      }
    }
    return machine.labelOf(chosen).request();
  }

  /** Returns an edge whose response the device has given, if there is one, and else any. */
  int likelyEdge(int state, int request, int first) {
    Pairs pairs = machine.pairs();
    int pair = pairs.of(state, request);
    int outcomes = pairs.outcomes(pair);
    for (int i = 0; i < outcomes; i++) {
      int edge = pairs.edge(pair, (first + i) % outcomes);
      if (bench.hasAnswered(machine.graph().labelOf(edge))) {
        return edge;
      }
    }
    return pairs.edge(pair, first % outcomes);
  }

  /** Each has its case in the upper half. */
  private long[] requestsIn(int state) {
    if (requests[state] == null) {
      requests[state] =
          machine
              .requestsIn(state)
              .filter(request -> bench.fits(state, request))
              .mapToLong(request -> (long) cases.of(machine.pair(state, request)) << 32 | request)
              .sorted()
              .toArray();
    }
    return requests[state];
  }

  private int firstOf(int state, int theCase) {
    int found = Arrays.binarySearch(requestsIn(state), (long) theCase << 32);
    return found < 0 ? -found - 1 : found;
  }

  /** Returns, for each state, the states that have an exit to it. */
  private int[][] sources() {
    StateGraph graph = machine.graph();
    int[] counts = new int[graph.states()];
    Arrays.stream(exits).flatMapToInt(Arrays::stream).forEach(edge -> counts[graph.target(edge)]++);
    int[][] sources = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int state = 0; state < exits.length; state++) {
      for (int edge : exits[state]) {
        sources[graph.target(edge)][--counts[graph.target(edge)]] = state;
      }
    }
    return sources;
  }

  /** Searches backwards from the states at distance 0. */
  private static void spread(byte[] distance, int[][] before, Search search) {
    search.start(
        IntStream.range(0, distance.length).filter(state -> distance[state] == 0).toArray());
    while (search.hasNext()) {
      int state = search.next();
      distance[state] = (byte) Math.min(search.distance(state), FAR);
      for (int source : before[state]) {
        search.reach(source, state, -1);
      }
    }
  }
}
