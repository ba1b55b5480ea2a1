package dev.lockstep.conformance;

import dev.lockstep.conformance.internal.engine.Budget;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Holds up the JVM's exit, as at Ctrl-C, until a run has stopped and put its device back. */
final class ExitGuard implements AutoCloseable {
  private static final int LONGEST_WAIT_SECONDS = 120;

  private final CountDownLatch done = new CountDownLatch(1);
  private final Thread hook;

  ExitGuard(Budget budget, boolean needed) {
    hook = new Thread(() -> stop(budget));
    if (needed) {
      Runtime.getRuntime().addShutdownHook(hook);
    }
  }

  @Override
  public void close() {
    done.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException expected) {
      // The JVM is already exiting, and the hook is about to end.
    }
  }

  private void stop(Budget budget) {
    budget.cancel();
    try {
      if (!done.await(LONGEST_WAIT_SECONDS, TimeUnit.SECONDS)) {
        System.err.println("lockstep: the device was not put back; check its protection");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
