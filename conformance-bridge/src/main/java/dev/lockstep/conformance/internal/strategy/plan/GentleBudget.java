package dev.lockstep.conformance.internal.strategy.plan;

import dev.lockstep.conformance.internal.device.Charge;
import dev.lockstep.conformance.internal.device.Charge.Resource;
import dev.lockstep.conformance.internal.device.Meter;

/** What the gentle suite may use up, and how it shares that out. */
public final class GentleBudget {
  /** The caps, unless the user sets others. They cover shrinking and putting the device back. */
  public static final Charge CAPS =
      Charge.UNLIMITED
          .with(Resource.POWER_CYCLES, 25)
          .with(Resource.REWRITES, 50)
          .with(Resource.LOADS, 50);

  /** The rest of each cap is for rules that prove dear, and for shrinking. */
  private static final double PLANNED = 0.72;

  /** How many times the planned commands may be sent, with those of shrinking. */
  public static final int ROOM = 4;

  private static final int RESETS = 60;
  private static final int COMMANDS = 3_000;

  /** So many more commands as it takes to read back all that is stored, this many times. */
  private static final int READINGS = 60;

  private GentleBudget() {}

  /**
   * Returns what is left to plan with.
   *
   * @param costOfLooking the commands that it takes to read back all that is stored
   */
  public static Charge left(Meter meter, long costOfLooking) {
    return meter
        .caps()
        .times(PLANNED)
        .with(Resource.RESETS, RESETS)
        .with(Resource.COMMANDS, commands(costOfLooking))
        .minus(meter.spent());
  }

  /** Returns the commands that the suite plans with. */
  public static long commands(long costOfLooking) {
    return COMMANDS + READINGS * costOfLooking;
  }
}
