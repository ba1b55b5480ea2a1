package dev.lockstep.conformance.internal.engine;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How much of a model a device has been through.
 *
 * <p>A state is reached if it is in a belief that the device's own outcomes led to. Where probes
 * cannot tell several states apart, a pair is covered only once its request has been sent under
 * every belief that holds its state, so it was sent in whichever state the device was really in.
 *
 * @param states the states reached
 * @param covered the reachable (state, request) pairs that were sent
 * @param reachable the pairs of a reached state and a request that can be sent there
 */
public record Coverage(long states, long covered, long reachable) {

  /** No coverage of anything. */
  public static final Coverage NONE = new Coverage(0, 0, 0);

  static Coverage of(List<Place> places, Shard shard) {
    Map<Integer, BitSet> sendable = new HashMap<>();
    Map<Integer, BitSet> untried = new HashMap<>();
    for (Place place : places) {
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

  /** Returns the coverage of two models together. */
  public Coverage plus(Coverage other) {
    return new Coverage(
        states + other.states, covered + other.covered, reachable + other.reachable);
  }
}
