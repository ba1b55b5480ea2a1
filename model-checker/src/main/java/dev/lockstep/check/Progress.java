package dev.lockstep.check;

import java.time.Duration;
import java.util.Locale;

/**
 * A sign of life from a check that is under way. The counts are 0 when a tool starts, and always
 * for Alloy. A simulation counts only generated states.
 *
 * @param name the model or Alloy command being checked
 * @param queuedStates the states that TLC has found but not yet explored
 */
public record Progress(
    String name, long distinctStates, long generatedStates, long queuedStates, Duration elapsed) {

  /** Returns the states generated in a second, on average so far. */
  public long statesPerSecond() {
    return generatedStates * 1000 / Math.max(1, elapsed.toMillis());
  }

  @Override
  public String toString() {
    if (generatedStates == 0) {
      return name;
    }
    return distinctStates == 0
        ? String.format(
            Locale.ROOT, "%s  %,d generated, %,d/s", name, generatedStates, statesPerSecond())
        : String.format(
            Locale.ROOT,
            "%s  %,d states, %,d generated/s, %,d queued",
            name,
            distinctStates,
            statesPerSecond(),
            queuedStates);
  }
}
