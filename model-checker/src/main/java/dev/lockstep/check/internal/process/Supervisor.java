package dev.lockstep.check.internal.process;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.Progress;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Follows the work on one result: reports its progress, and ends it when its time is up. */
public final class Supervisor {
  private final String name;
  private final Consumer<Progress> listener;
  private final @Nullable Duration limit;
  private final long start = System.nanoTime();

  public Supervisor(String name, Consumer<Progress> listener, @Nullable Duration limit) {
    this.name = name;
    this.listener = listener;
    this.limit = limit;
  }

  /** Reports how far the work has got, and throws if it must stop. */
  public void observe(long distinct, long generated, long queued) {
    Progress progress =
        new Progress(
            name, distinct, generated, queued, Duration.ofNanos(System.nanoTime() - start));
    listener.accept(progress);
    if (Thread.currentThread().isInterrupted()) {
      throw interrupted();
    }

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
