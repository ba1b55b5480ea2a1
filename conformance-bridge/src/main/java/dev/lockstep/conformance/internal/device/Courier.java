package dev.lockstep.conformance.internal.device;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Writes to a process and reads from it on a thread of its own, because a pipe has no time-out. */
public final class Courier implements AutoCloseable {
  /** How long an exit and the end of the output may lie apart. */
  private static final Duration EXIT_LAG = Duration.ofMillis(500);

  private final Process process;
  private final ExecutorService thread = Executors.newSingleThreadExecutor(Courier::daemon);

  /** Serves one process. */
  public Courier(Process process) {
    this.process = process;
  }

  /** Starts an errand, which returns a line, or null at the end of the output. */
  public Future<@Nullable String> send(Callable<@Nullable String> errand) {
    return thread.submit(errand);
  }

  /**
   * Returns the line that an errand brings, or throws the unchecked exception that it threw.
   *
   * @throws IOException if the process will say no more; the message tells why
   * @throws TimeoutException if the errand is still under way, and so can be awaited again
   */
  public String await(Future<@Nullable String> errand, Duration limit)
      throws IOException, TimeoutException, InterruptedException {
    long deadline = System.nanoTime() + limit.toNanos();
    while (true) {
      // A grandchild may keep the output open, so an exit need not show as its end.
      boolean exited = !process.isAlive();
      try {
        String line =
            errand.get(Math.min(deadline - System.nanoTime(), EXIT_LAG.toNanos()), NANOSECONDS);
        if (line == null) {
          throw ending();
        }
        return line;
      } catch (ExecutionException e) {
        if (e.getCause() instanceof RuntimeException unchecked) {
          throw unchecked;
        }
        throw e.getCause() instanceof IOException
            ? ending()
            : new IOException("no answer: " + e.getCause(), e);
      } catch (TimeoutException e) {
        if (exited) {
          throw ending();
        }
        if (System.nanoTime() - deadline >= 0) {
          throw e;
        }
      }
    }
  }

  @Override
  public void close() {
    thread.shutdownNow();
  }

  private IOException ending() throws InterruptedException {
    return new IOException(
        process.waitFor(EXIT_LAG.toMillis(), MILLISECONDS)
            ? "the device exited with status " + process.exitValue()
            : "the device closed its standard output");
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "device courier");
    thread.setDaemon(true);
    return thread;
  }
}
