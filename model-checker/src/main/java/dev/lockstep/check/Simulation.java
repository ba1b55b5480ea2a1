package dev.lockstep.check;

/**
 * A random sample of a TLC model's behaviours. It can find a violation, but proves nothing.
 *
 * @param seed decides the sample, which is the same everywhere
 * @param behaviours how many to try
 * @param depth the most steps in each
 */
public record Simulation(long seed, int behaviours, int depth) {
  private static final int MAX_DEPTH = 1_000_000;

  public Simulation {
    if (behaviours < 1 || depth < 1 || depth > MAX_DEPTH) {
      throw new IllegalArgumentException(
          "A simulation needs at least 1 behaviour, and a depth from 1 to " + MAX_DEPTH);
    }
  }

  /** Returns a sample of 1,000 behaviours of up to 100 steps. */
  public static Simulation withSeed(long seed) {
    return new Simulation(seed, 1000, 100);
  }
}
