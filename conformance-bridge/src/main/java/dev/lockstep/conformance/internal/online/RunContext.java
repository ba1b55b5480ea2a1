package dev.lockstep.conformance.internal.online;

import java.util.Optional;

/**
 * What the replays of one run have in common.
 *
 * @param forms is empty if every request is sent in its plain form
 */
public record RunContext(
    long seed, Budget budget, Shard shard, Bans bans, Optional<FormCoverage> forms) {
  /**
   * Returns the context of a run that has no limits, sends plain forms and has found nothing yet.
   */
  public static RunContext open(long seed) {
    return new RunContext(seed, Budget.unlimited(), Shard.WHOLE, new Bans(), Optional.empty());
  }
}
