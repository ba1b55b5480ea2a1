package dev.lockstep.check;

import java.math.BigDecimal;
import java.time.Duration;

/** Follows the work on one result: reports its progress, and ends it when its time is up. */
final class Supervisor {
  private final String name;
  private final Options options;
  private final long start = System.nanoTime();

  Supervisor(String name, Options options) {
    this.name = name;
    this.options = options;
  }

  /** Reports how far the work has got, and throws if it must stop. */
  void observe(long distinct, long generated, long queued) {
    Progress progress =
        new Progress(
            name, distinct, generated, queued, Duration.ofNanos(System.nanoTime() - start));
    options.listener.accept(progress);
    if (Thread.currentThread().isInterrupted()) {
      throw interrupted();
    }
    Duration limit = options.timeLimit;
    if (limit != null && progress.elapsed().compareTo(limit) > 0) {
      throw CheckerException.failure(
          "Stopped at the time limit of "
              + BigDecimal.valueOf(limit.toMillis(), 3).stripTrailingZeros().toPlainString()
              + " s"
              + (generated == 0 ? "." : ": " + progress));
    }
  }

  static CheckerException interrupted() {
    return CheckerException.failure("Interrupted before there was a verdict");
  }
}
