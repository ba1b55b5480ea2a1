package dev.lockstep.conformance.internal.engine;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** How much a run may send. Every replay of the run draws on the same budget. */
public final class Budget {

  /** Ends a replay that has nothing left to spend. */
  static final class Spent extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Spent() {
      super(null, null, false, false);
    }
  }

  /** Shrinking one failure may take this many commands, if the limit leaves them. */
  private static final long MOST_TO_SHRINK = 200_000;

  private long commands;
  private final long mostSteps;
  private final long nanos;
  private final long start = System.nanoTime();
  private long steps;
  private volatile boolean cancelled;

  /**
   * Starts the clock.
   *
   * @param commands the limit on commands, of which a tenth is kept for shrinking
   */
  public Budget(long commands, long steps, Duration time) {
    this.commands = commands;
    this.mostSteps = steps;
    this.nanos = TimeUnit.NANOSECONDS.convert(time);
  }

  /** Returns a budget that never runs out. */
  public static Budget unlimited() {
    return new Budget(Long.MAX_VALUE, Long.MAX_VALUE, Duration.ofSeconds(Long.MAX_VALUE));
  }

  /** Returns whether no further step may be sent to a device. */
  public boolean isSpent(Binding device) {
    return cancelled
        || steps >= mostSteps
        || device.commands() >= commands - commands / 10
        || (nanos < Long.MAX_VALUE && System.nanoTime() - start >= nanos);
  }

  /** Raises the limit on commands, if there is one, so that this many more can be spent. */
  public void extend(long more) {
    commands += Math.min(more + more / 9, Long.MAX_VALUE - commands);
  }

  /** Ends the run at its next step. Any thread may call this. */
  public void cancel() {
    cancelled = true;
  }

  /** Returns the number of steps sent. */
  public long steps() {
    return steps;
  }

  void chargeStep(Binding device) {
    if (isSpent(device)) {
      throw new Spent();
    }
    steps++;
  }

  /** Returns the count of commands at which shrinking that starts now must stop. */
  long endOfShrinking(Binding device) {
    long share = Math.min(MOST_TO_SHRINK, commands / 4);
    return cancelled ? 0 : Math.min(device.commands() + share, commands - commands / 25);
  }
}
