package dev.lockstep.conformance.internal.online;

/** What the replays of one run have in common. */
public record RunContext(long seed, Budget budget, Shard shard, Bans bans) {
  /** Returns the context of a run that has no limits and has found nothing yet. */
  public static RunContext open(long seed) {
    return new RunContext(seed, Budget.unlimited(), Shard.WHOLE, new Bans());
  }
}
