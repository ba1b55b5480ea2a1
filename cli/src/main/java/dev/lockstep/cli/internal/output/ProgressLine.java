package dev.lockstep.cli.internal.output;

import dev.lockstep.check.Checker;
import dev.lockstep.check.Progress;
import dev.lockstep.conformance.Conformance;
import java.io.PrintWriter;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * One line of a terminal that is overwritten as work goes on. Elsewhere only long work is logged.
 */
public final class ProgressLine implements AutoCloseable {
  private static final int WIDTH = 79;
  private static final int LOG_SECONDS = 10;
  private static final String ERASE = "\r\033[K";

  private final PrintWriter err;
  private final Map<String, Long> logged = new HashMap<>();
  private final ScheduledExecutorService clock =
      Executors.newSingleThreadScheduledExecutor(ProgressLine::daemon);
  private final long start = System.nanoTime();
  private boolean active;
  private String doing = "";

  public ProgressLine(PrintWriter err, boolean terminal) {
    this.err = err;
    this.active = terminal;
  }

  /** Java cannot tell whether standard error alone is a terminal, so the launcher says. */
  public static ProgressLine on(PrintWriter err) {
    return new ProgressLine(err, Boolean.getBoolean("lockstep.terminal"));
  }

  /** Says every ten seconds what is being done, since one step of a real device can take long. */
  @SuppressWarnings("FutureReturnValueIgnored") // Closing stops the clock.
  public void logSteps() {
    clock.scheduleAtFixedRate(this::logStep, LOG_SECONDS, LOG_SECONDS, TimeUnit.SECONDS);
  }

  /** Prints a line that stays. */
  public synchronized void warn(String text) {
    display("");
    err.println("lockstep: " + text);
    err.flush();
  }

  public synchronized void show(String text) {
    doing = text;
    display(text);
  }

  private synchronized void logStep() {
    String text = doing + "  (" + TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start) + " s)";
    if (active) {
      display(text);
    } else if (!doing.isEmpty()) {
      err.println(text);
      err.flush();
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "progress");
    thread.setDaemon(true);
    return thread;
  }

  private void display(String text) {
    if (active) {
      String line = Output.Escaping.text(text).replaceAll("\\s", " ");
      Output.Escaping.bypass(err).print(ERASE + line.substring(0, Math.min(line.length(), WIDTH)));
      err.flush();
    }
  }

  /**
   * Shows how a check is getting on. Off a terminal, that is a line for every ten seconds of it.
   */
  public synchronized void show(String prefix, Progress progress) {
    long period = progress.elapsed().toSeconds() / LOG_SECONDS;
    if (active) {
      show(prefix + progress);
    } else if (period > 0 && !Long.valueOf(period).equals(logged.put(progress.name(), period))) {
      err.println(prefix + progress + "  (" + progress.elapsed().toSeconds() + " s)");
      err.flush();
    }
  }

  /** Returns a checker that shows here what it is doing. */
  public Checker watch(Checker checker) {
    return checker.withProgress(work -> show("Checking " + work.name()));
  }

  /** Returns a test that uses a checker, and shows here what both are doing. */
  public Conformance watch(Conformance test, Checker checker) {
    return test.withChecker(watch(checker)).withProgress(what -> show("Testing: " + what));
  }

  @Override
  public synchronized void close() {
    clock.shutdownNow();
    show("");
    active = false;
  }
}
