package dev.lockstep.conformance.internal.generic;

import dev.lockstep.conformance.internal.device.Exhausted;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/**
 * Runs Java code on a thread of its own, so that a hang can be told. Java cannot stop a thread, so
 * one that hangs is interrupted and left behind.
 */
final class Watchdog {
  /** The code did not return in time. */
  static final class Hang extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Hang() {
      super("no answer within the time limit");
    }
  }

  private static final long IDLE_SECONDS = 60;

  private final Patience patience;
  private ExecutorService thread = newThread();

  Watchdog(Duration limit) {
    patience = new Patience(limit);
  }

  /** Returns what some work returns, or throws what it throws. */
  <T> T call(Supplier<T> work) {
    long sent = System.nanoTime();
    try {
      T result = thread.submit(work::get).get(patience.limit().toNanos(), TimeUnit.NANOSECONDS);
      patience.answered(sent);
      return result;
    } catch (TimeoutException e) {
      patience.hung();
      thread.shutdownNow();
      thread = newThread();
      throw new Hang();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException thrown
          ? thrown
          : new IllegalStateException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Exhausted();
    }
  }

  private static ExecutorService newThread() {
    return new ThreadPoolExecutor(
        0,
        1,
        IDLE_SECONDS,
        TimeUnit.SECONDS,
        new LinkedBlockingQueue<>(),
        work -> {
          Thread own = new Thread(work, "code under test");
          own.setDaemon(true);
          return own;
        });
  }
}
