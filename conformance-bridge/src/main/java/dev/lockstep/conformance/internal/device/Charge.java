package dev.lockstep.conformance.internal.device;

import java.util.Arrays;
import java.util.function.LongBinaryOperator;

/** An amount of each thing that a test of real hardware uses up. Instances are immutable. */
@SuppressWarnings("EnumOrdinal") // The planner adds charges up in its inner loop.
public final class Charge {
  /** Something that a test uses up. */
  public enum Resource {
    POWER_CYCLES,
    /** Commits that write a Boot Partition. */
    REWRITES,
    /** LOAD commands and insertions of a cartridge. */
    LOADS,
    RESETS,
    /** Steps that cannot be undone. */
    LASTING_STEPS,
    /** Commands, of which each moves at most 128 KiB. */
    COMMANDS
  }

  private static final Resource[] RESOURCES = Resource.values();

  /** More than any run uses, and little enough to be added up. */
  public static final long ENDLESS = Long.MAX_VALUE / 4;

  public static final Charge NONE = new Charge(new long[RESOURCES.length]);
  public static final Charge UNLIMITED = NONE.combine(NONE, (one, other) -> ENDLESS);
  public static final Charge COMMAND = commands(1);

  private final long[] amounts;

  private Charge(long[] amounts) {
    this.amounts = amounts;
  }

  /** Returns the charge of so many plain commands. */
  public static Charge commands(long count) {
    return NONE.with(Resource.COMMANDS, count);
  }

  /** Returns the charge of one command or event that uses up one of something. */
  public static Charge one(Resource resource) {
    return COMMAND.with(resource, 1);
  }

  public long of(Resource resource) {
    return amounts[resource.ordinal()];
  }

  public Charge with(Resource resource, long amount) {
    long[] changed = amounts.clone();
    changed[resource.ordinal()] = Math.min(amount, ENDLESS);
    return new Charge(changed);
  }

  public Charge plus(Charge other) {
    return combine(other, (one, two) -> Math.min(one + two, ENDLESS));
  }

  /** Returns what is left after another charge, which is never less than nothing. */
  public Charge minus(Charge other) {
    return combine(other, (one, two) -> one == ENDLESS ? one : Math.max(0, one - two));
  }

  public Charge min(Charge other) {
    return combine(other, Math::min);
  }

  public Charge max(Charge other) {
    return combine(other, Math::max);
  }

  /** Returns a share of each amount that has a limit, rounded down. */
  public Charge times(double share) {
    return combine(this, (one, same) -> one == ENDLESS ? one : (long) (one * share));
  }

  public boolean isWithin(Charge limit) {
    for (int i = 0; i < amounts.length; i++) {
      if (amounts[i] > limit.amounts[i]) {
        return false;
      }
    }
    return true;
  }

  /** Returns the shares of an allowance that this takes, added up over the resources. */
  public double shareOf(Charge allowance) {
    double share = 0;
    for (int i = 0; i < amounts.length; i++) {
      share += (double) amounts[i] / Math.max(1, allowance.amounts[i]);
    }
    return share;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Charge charge && Arrays.equals(amounts, charge.amounts);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(amounts);
  }

  @Override
  public String toString() {
    return Arrays.toString(amounts);
  }

  private Charge combine(Charge other, LongBinaryOperator operator) {
    long[] combined = new long[amounts.length];
    Arrays.setAll(combined, i -> operator.applyAsLong(amounts[i], other.amounts[i]));
    return new Charge(combined);
  }
}
