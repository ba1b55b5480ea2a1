package dev.lockstep.check;

import org.jspecify.annotations.Nullable;
import tlc2.util.FP64;
import tlc2.value.IValue;

/**
 * TLC's fingerprints of values. Each thread remembers its last two, since the labels before and
 * after a transition are asked for again and again.
 */
final class Fingerprints {
  private record Known(IValue value, long fingerprint) {}

  private static final ThreadLocal<@Nullable Known[]> RECENT =
      ThreadLocal.withInitial(() -> new Known[2]);

  private Fingerprints() {}

  static long of(IValue value) {
    @Nullable Known[] recent = RECENT.get();
    Known newest = recent[0];
    if (newest == null || newest.value() != value) {
      Known older = recent[1];
      recent[1] = newest;
      newest =
          older != null && older.value() == value
              ? older
              : new Known(value, value.fingerPrint(FP64.New()));
      recent[0] = newest;
    }
    return newest.fingerprint();
  }
}
