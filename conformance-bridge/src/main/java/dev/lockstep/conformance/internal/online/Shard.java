package dev.lockstep.conformance.internal.online;

/**
 * One of the parts into which a suite is divided.
 *
 * @param index which part, from 1
 */
public record Shard(int index, int count) {

  /** The undivided suite. */
  public static final Shard WHOLE = new Shard(1, 1);

  /** Checks the numbers. */
  public Shard {
    if (index < 1 || index > count) {
      throw new IllegalArgumentException(
          "There is no shard " + index + " of " + count + "; shards count from 1");
    }
  }

  /** Returns whether the work that two numbers name falls to this part. It falls to just one. */
  public boolean owns(int first, int second) {
    return Math.floorMod(first + second, count) == index - 1;
  }

  /** Does the same for work that a key names by its text, whose hash is the same in every JVM. */
  public boolean owns(Object key) {
    return count == 1 || owns(key.toString().hashCode() >>> 1, 0);
  }
}
