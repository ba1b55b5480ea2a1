package dev.lockstep.conformance.internal.online;

import dev.lockstep.conformance.internal.adapter.Adapter;
import dev.lockstep.conformance.internal.device.Meter;

/** How much a run may send. Every replay of the run draws on the same budget. */
public final class Budget {

  /** Ends a replay that has nothing left to spend. */
  public static final class Spent extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Spent() {
      super(null, null, false, false);
    }
  }

  /** Shrinking one failure may take this many commands, if the limit leaves them. */
  private static final long MOST_TO_SHRINK = 200_000;

  private long commands;
  private final long mostSteps;
  private final Meter meter;
  private long steps;

  /**
   * Takes the meter of the whole run, which has its clock and its caps.
   *
   * @param commands the limit on commands, of which a sixteenth is kept for shrinking
   */
  public Budget(long commands, long steps, Meter meter) {
    this.commands = commands;
    this.mostSteps = steps;
    this.meter = meter;
  }

  /** Returns a budget that never runs out. */
  public static Budget unlimited() {
    return new Budget(Long.MAX_VALUE, Long.MAX_VALUE, Meter.unlimited());
  }

  /** Returns whether no further step may be sent to a device that has had so many commands. */
  public boolean isSpent(long sent) {
    return steps >= mostSteps || sent >= commands - commands / 16 || meter.isOver();
  }

  /** Raises the limit on commands, if there is one, so that this many more can be spent. */
  public void extend(long more) {
    commands += Math.min(more + more / 15, Long.MAX_VALUE - commands);
  }

  public Meter meter() {
    return meter;
  }

  /** Returns the number of steps sent. */
  public long steps() {
    return steps;
  }

  /** Counts a step, or throws if there is no room for it. */
  public void chargeStep(Adapter device) {
    if (isSpent(device.commands())) {
      throw new Spent();
    }
    steps++;
  }

  /** Returns the count of commands at which shrinking that starts now must stop. */
  public long endOfShrinking(Adapter device) {
    long share = Math.min(MOST_TO_SHRINK, commands / 4);
    return Math.min(device.commands() + share, commands - commands / 40);
  }
}
