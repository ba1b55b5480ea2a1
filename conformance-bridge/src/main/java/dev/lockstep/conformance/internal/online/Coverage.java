package dev.lockstep.conformance.internal.online;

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

  /** Returns the coverage of two models together. */
  public Coverage plus(Coverage other) {
    return new Coverage(
        states + other.states, covered + other.covered, reachable + other.reachable);
  }
}
