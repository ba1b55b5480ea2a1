package dev.lockstep.conformance;

/** How thoroughly a device is tested. */
public enum Suite {
  /**
   * At most 50,000 commands: every rule on each partition and port and with each kind of reset, and
   * then random walks.
   */
  QUICK,
  /**
   * Every reachable pair of a state and a request, checks of hidden state and random walks, and
   * then all that {@link #QUICK} sends, unless the models have over half a million states.
   */
  FULL
}
