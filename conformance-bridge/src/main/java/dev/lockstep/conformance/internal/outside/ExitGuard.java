package dev.lockstep.conformance.internal.outside;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Holds up the JVM's exit, as at SIGINT, SIGTERM or SIGHUP, until a run has stopped and put its
 * device back, however long that takes. Each of its commands has a time limit.
 */
public final class ExitGuard implements AutoCloseable {
  private static final int SECONDS_BETWEEN_REPORTS = 10;
  private static final Set<ExitGuard> OPEN = ConcurrentHashMap.newKeySet();

  private final CountDownLatch done = new CountDownLatch(1);
  private final Runnable stop;
  private final Consumer<String> warnings;
  private final Supplier<String> standing;
  private final Thread hook = new Thread(this::atExit);

  /**
   * Guards a run.
   *
   * @param stop asks it to end, from any thread
   * @param standing says how the device stands, once the run has ended
   */
  public ExitGuard(Runnable stop, Consumer<String> warnings, Supplier<String> standing) {
    this.stop = stop;
    this.warnings = warnings;
    this.standing = standing;
    OPEN.add(this);
    try {
      Runtime.getRuntime().addShutdownHook(hook);
    } catch (IllegalStateException exiting) {
      stop.run();
    }
  }

  @Override
  public void close() {
    OPEN.remove(this);
    done.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException expected) {
      // The JVM is already exiting, and the hook is about to end.
    }
  }

  /** Stops every run, for another hook that would take a device away. */
  static void stopAll() {
    OPEN.forEach(guard -> guard.stopRun(seconds -> {}));
  }

  private void atExit() {
    stopRun(seconds -> warnings.accept("still putting the device back (" + seconds + " s)"));
    warnings.accept("stopped; " + standing.get());
  }

  private void stopRun(Consumer<Integer> waited) {
    stop.run();
    try {
      for (int round = 1; !done.await(SECONDS_BETWEEN_REPORTS, TimeUnit.SECONDS); round++) {
        waited.accept(round * SECONDS_BETWEEN_REPORTS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
