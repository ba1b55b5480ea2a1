package dev.lockstep.conformance.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A belief that the device has reached, and what each request has been seen to do there. */
final class Place {

  /** What a request last did. */
  record Outcome(Answer response, Place next) {}

  /** A way that has led to another place. A device that chooses at random need not repeat it. */
  static final class Exit {
    final int request;
    final Place target;
    int misses;

    Exit(int request, Place target) {
      this.request = request;
      this.target = target;
    }
  }

  final int number;
  final Belief belief;
  final List<Exit> exits = new ArrayList<>();

  /**
   * The requests that first led here from a restart: those that changed the belief, and then all.
   */
  final List<int[]> origins;

  private final Bench bench;
  private final int[] requests;
  private final @Nullable Outcome[] outcomes;

  /** Indexes of requests in the order to try them: those that stay here come first. */
  private final int[] order;

  private int tried;

  Place(int number, Belief belief, List<int[]> origins, Bench bench, Shard shard) {
    this.bench = bench;
    this.number = number;
    this.belief = belief;
    this.origins = origins;
    requests = bench.sendable(belief);
    outcomes = new Outcome[requests.length];
    IntStream.Builder staying = IntStream.builder();
    IntStream.Builder leaving = IntStream.builder();
    for (int i = 0; i < requests.length; i++) {
      int request = requests[i];
      if (bench.machine().mayLeave(belief, request)) {
        leaving.add(i); // Every shard needs these, to find its way about.
      } else if (!belief.all(state -> !shard.owns(state, request))) {
        staying.add(i);
      }
    }
    order = IntStream.concat(staying.build(), leaving.build()).toArray();
  }

  /** Returns the requests that can be sent here, in ascending order. */
  int[] requests() {
    return requests;
  }

  boolean hasUntried() {
    while (tried < order.length
        && (outcomes[order[tried]] != null || !bench.canSend(belief, untried()))) {
      tried++;
    }
    return tried < order.length;
  }

  /** Returns the next request to try, once {@link #hasUntried} has said that there is one. */
  int untried() {
    return requests[order[tried]];
  }

  @Nullable Outcome outcome(int request) {
    int index = Arrays.binarySearch(requests, request);
    return index < 0 ? null : outcomes[index];
  }

  void record(int request, Answer response, Place next) {
    outcomes[Arrays.binarySearch(requests, request)] = new Outcome(response, next);
    boolean known = next.number == number;
    for (Exit exit : exits) {
      if (exit.request == request) {
        exit.misses = exit.target.number == next.number ? 0 : exit.misses + 1;
      }
      // One sure way to a place is enough.
      known |= exit.target.number == next.number && exit.misses == 0;
    }
    if (!known) {
      exits.add(new Exit(request, next));
    }
  }
}
