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
  FULL,
  /**
   * For real hardware: every rule that can be reached, and then the most that fits into 25 power
   * cycles, 50 rewrites of a Boot Partition and 50 loads of a cartridge.
   */
  GENTLE
}
