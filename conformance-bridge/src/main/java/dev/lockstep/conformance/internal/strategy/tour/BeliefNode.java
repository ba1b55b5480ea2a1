package dev.lockstep.conformance.internal.strategy.tour;

import dev.lockstep.conformance.internal.automaton.Belief;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.online.Answer;
import dev.lockstep.conformance.internal.online.Shard;
import dev.lockstep.conformance.internal.online.TestHarness;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A belief that the device has reached, and what each request has been seen to do there. */
public final class BeliefNode {

  /** What a request last did. */
  record Outcome(Answer response, BeliefNode next) {}

  /** A way that has led to another place. A device that chooses at random need not repeat it. */
  record Exit(int request, BeliefNode target) {
    private static final int RESTART = -1;

    static Exit restartTo(BeliefNode home) {
      return new Exit(RESTART, home);
    }

    boolean isRestart() {
      return request == RESTART;
    }
  }

  /** The last step of a way to a place: the exit of another that has this index. */
  record Entrance(BeliefNode from, int exit) {}

  private static final int[] NONE = {};

  final int number;
  public final Belief belief;

  /** The shortest run that has led here from a restart. */
  SharedRun.Prefix origin;

  /** The steps of the shortest way that is known from a restart, and the last of them. */
  int depth = Integer.MAX_VALUE;

  @Nullable Entrance entrance;

  /** For a search, the number of each exit's target, complemented while the exit has misses. */
  int[] neighbours = NONE;

  private final TestHarness bench;
  private final int[] requests;
  private final @Nullable Answer[] responses;
  private final @Nullable BeliefNode[] nexts;

  /** Indexes of requests in the order to try them, until all have been. */
  private int[] order;

  /** Indexes of the requests that have led to more than one place. */
  private final BitSet fickle = new BitSet(0);

  // For each exit, its request and, if any has missed, how often in a row it has led elsewhere. An
  // object for each would take most of the memory of a large tour.
  private int[] exitRequests = NONE;
  private int[] misses = NONE;

  private int tried;

  BeliefNode(
      int number,
      Belief belief,
      int[] requests,
      SharedRun.Prefix origin,
      TestHarness bench,
      Shard shard,
      SplittableRandom random) {
    this.bench = bench;
    this.number = number;
    this.belief = belief;
    this.origin = origin;
    this.requests = requests;
    responses = new Answer[requests.length];
    nexts = new BeliefNode[requests.length];
    order = drawOrder(shard, random);
  }

  /**
   * A faulty device may remember a request, so what comes next differs from place to place. Half of
   * those that may leave come last, and so straight after an arrival. At least one does, which
   * saves coming back for those that stay.
   */
  private int[] drawOrder(Shard shard, SplittableRandom random) {
    MealyMachine machine = bench.machine();
    int[] drawn = new int[requests.length];
    int count = 0;
    for (int i = 0; i < requests.length; i++) {
      int request = requests[i];
      // Every shard needs those that may leave, to find its way about.
      if (shard.count() == 1
          || machine.mayLeave(belief, request)
          || belief.any(state -> shard.owns(state, request))) {
        int at = random.nextInt(count + 1);
        drawn[count++] = drawn[at];
        drawn[at] = i;
      }
    }
    for (int i = count - 1, end = count; i >= 0; i--) {
      int index = drawn[i];
      if (machine.mayLeave(belief, requests[index]) && (end == count || random.nextBoolean())) {
        drawn[i] = drawn[--end];
        drawn[end] = index;
      }
    }
    return Arrays.copyOf(drawn, count);
  }

  /** Returns the requests that can be sent here, in ascending order. */
  public int[] requests() {
    return requests;
  }

  /** Returns whether one of those has not come to be in the way of a fault since. */
  boolean canStillSend(int request) {
    return !bench.isBanned(belief, request);
  }

  boolean hasUntried() {
    while (tried < order.length && (nexts[order[tried]] != null || !canStillSend(untried()))) {
      tried++;
    }
    if (tried >= order.length) {
      order = NONE;
    }
    return tried < order.length;
  }

  /** Returns the next request to try, once {@link #hasUntried} has said that there is one. */
  int untried() {
    return requests[order[tried]];
  }

  Exit exit(int index, List<BeliefNode> places) {
    int target = neighbours[index];
    return new Exit(exitRequests[index], places.get(target < 0 ? ~target : target));
  }

  /** Returns whether an exit can still be taken, and has missed fewer times in a row than this. */
  boolean isOpen(int exit, int patience) {
    return (neighbours[exit] >= 0 || misses[exit] < patience) && canStillSend(exitRequests[exit]);
  }

  /** Returns an exit's request, or another that has always led to its target, drawn by lot. */
  int drawRequest(Exit exit, SplittableRandom random) {
    int drawn = exit.request();
    for (int i = 0, ways = 1; i < requests.length; i++) {
      if (exit.target().equals(nexts[i])
          && requests[i] != exit.request()
          && !fickle.get(i)
          && canStillSend(requests[i])
          && random.nextInt(++ways) == 0) {
        drawn = requests[i];
      }
    }
    return drawn;
  }

  public @Nullable Outcome outcome(int request) {
    int index = Arrays.binarySearch(requests, request);
    Answer response = index < 0 ? null : responses[index];
    return response == null ? null : new Outcome(response, Objects.requireNonNull(nexts[index]));
  }

  void record(int request, Answer response, BeliefNode next) {
    int index = Arrays.binarySearch(requests, request);
    if (nexts[index] != null && !next.equals(nexts[index])) {
      fickle.set(index);
    }
    responses[index] = response;
    nexts[index] = next;
    boolean known = next.number == number;
    for (int i = 0; i < neighbours.length; i++) {
      if (exitRequests[i] == request) {
        noteArrival(i, next.number);
      }
      // One sure exit to a place is enough for a search.
      known |= neighbours[i] == next.number;
    }
    if (!known) {
      int exit = neighbours.length;
      neighbours = Arrays.copyOf(neighbours, exit + 1);
      neighbours[exit] = next.number;
      exitRequests = Arrays.copyOf(exitRequests, exit + 1);
      exitRequests[exit] = request;
      if (depth < next.depth - 1) {
        next.depth = depth + 1;
        next.entrance = new Entrance(this, exit);
      }
    }
  }

  private void noteArrival(int exit, int place) {
    if (neighbours[exit] == ~place) {
      neighbours[exit] = place;
    } else if (neighbours[exit] < 0) {
      misses[exit]++;
    } else if (neighbours[exit] != place) {
      misses = Arrays.copyOf(misses, neighbours.length);
      misses[exit] = 1;
      neighbours[exit] = ~neighbours[exit];
    }
  }
}
