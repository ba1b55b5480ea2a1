package dev.lockstep.conformance.internal.engine;

/** What the replays of one run have in common. */
public record Course(long seed, Budget budget, Shard shard, KnownFaults faults) {

  /** Returns the course of a run that has no limits and has found nothing yet. */
  public static Course open() {
    return new Course(0, Budget.unlimited(), Shard.WHOLE, new KnownFaults());
  }
}
