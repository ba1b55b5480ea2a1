package dev.lockstep.conformance.tools.parallel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;

/** Runs independent jobs side by side, one on each core. */
public final class Cores {
  private Cores() {}

  /** Returns the result for each input, in their order, or throws what the first to fail threw. */
  public static <T, R> List<R> map(List<T> inputs, Function<T, R> job) {
    return map(inputs, 1, job);
  }

  /** Does the same for jobs that each take several cores. */
  public static <T, R> List<R> map(List<T> inputs, int coresEach, Function<T, R> job) {
    ExecutorService cores =
        Executors.newFixedThreadPool(
            Math.max(1, Runtime.getRuntime().availableProcessors() / coresEach));
    try {
      List<Future<R>> jobs = new ArrayList<>();
      for (T input : inputs) {
        jobs.add(cores.submit(() -> job.apply(input)));
      }
      List<R> results = new ArrayList<>();
      for (Future<R> started : jobs) {
        results.add(started.get());
      }
      return results;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    } finally {
      cores.shutdownNow();
    }
  }
}
