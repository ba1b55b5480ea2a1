package dev.lockstep.conformance.internal.outside;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Holds up the JVM's exit, as at Ctrl-C, until a run has stopped and put its device back. */
public final class ExitGuard implements AutoCloseable {
  private static final int LONGEST_WAIT_SECONDS = 120;
  private static final Set<ExitGuard> OPEN = ConcurrentHashMap.newKeySet();

  private final CountDownLatch done = new CountDownLatch(1);
  private final Runnable stop;
  private final Thread hook = new Thread(this::atExit);
  private volatile boolean restored;

  /** Guards a run that {@code stop} asks to end, from any thread. */
  public ExitGuard(Runnable stop) {
    this.stop = stop;
    Runtime.getRuntime().addShutdownHook(hook);
    OPEN.add(this);
  }

  /** Takes note that the device is as it was found. */
  public void restored() {
    restored = true;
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
    OPEN.forEach(ExitGuard::stopRun);
  }

  private void atExit() {
    stopRun();
    System.err.println(
        restored
            ? "lockstep: stopped; the device is as it was found"
            : "lockstep: stopped; the device is NOT as it was found, so check its protection");
  }

  private void stopRun() {
    stop.run();
    try {
      done.await(LONGEST_WAIT_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
