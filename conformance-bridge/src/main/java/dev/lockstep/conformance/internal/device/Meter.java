package dev.lockstep.conformance.internal.device;

import dev.lockstep.conformance.internal.device.Charge.Resource;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * What one run has used up of a device, and what it may. Putting the device back is never refused,
 * so what that can take is kept in reserve.
 */
public final class Meter {
  private final Charge caps;
  private final long nanos;
  private final long start = System.nanoTime();
  private Charge wear = Charge.NONE;
  private Charge reserve = Charge.NONE;
  private Charge ceiling = Charge.UNLIMITED;
  private long commands;
  private boolean puttingBack;
  private boolean overdrawn;
  private volatile boolean cancelled;

  /** Starts the clock. */
  public Meter(Charge caps, Duration time) {
    this.caps = caps;
    this.nanos = TimeUnit.NANOSECONDS.convert(time);
  }

  /** Returns a meter that only counts. */
  public static Meter unlimited() {
    return new Meter(Charge.UNLIMITED, Duration.ofSeconds(Long.MAX_VALUE));
  }

  /** Sets aside what it can take to put the device back. */
  public void reserve(Charge toPutBack) {
    reserve = toPutBack;
  }

  public Charge spent() {
    return wear.with(Resource.COMMANDS, commands);
  }

  public Charge caps() {
    return caps;
  }

  /** Returns what the work in hand may still use. */
  public Charge left() {
    return caps.minus(reserve).min(ceiling).minus(spent());
  }

  /** Returns whether there is a cap on anything. */
  public boolean isCapped() {
    return !caps.equals(Charge.UNLIMITED);
  }

  /** Returns whether the test must end: it was told to, its time is up, or it has met a cap. */
  public boolean isOver() {
    return overdrawn || mustStop();
  }

  /** Ends the test at its next command. Any thread may call this. */
  public void cancel() {
    cancelled = true;
  }

  /** Does some work with just a share of what is left. If that runs out, the test can go on. */
  public <T> T within(double share, Supplier<T> work) {
    Charge outer = ceiling;
    boolean wasOverdrawn = overdrawn;
    ceiling = spent().plus(left().times(share));
    try {
      return work.get();
    } finally {
      ceiling = outer;
      overdrawn = wasOverdrawn;
    }
  }

  /** Does the work of putting a device back, which no limit stops. */
  public <T> T puttingBack(Supplier<T> work) {
    boolean was = puttingBack;
    puttingBack = true;
    try {
      return work.get();
    } finally {
      puttingBack = was;
    }
  }

  public boolean isPuttingBack() {
    return puttingBack;
  }

  /**
   * Counts a command that is about to be sent, and that may cause this wear.
   *
   * @throws Exhausted if it must not be sent
   */
  public void admit(Charge most) {
    if (!puttingBack) {
      if (mustStop()) {
        throw new Exhausted();
      }
      if (!most.equals(Charge.COMMAND) && !most.isWithin(left())) {
        overdrawn = true;
        throw new Exhausted();
      }
    }
    commands += most.of(Resource.COMMANDS);
  }

  /** Counts the wear that a command has caused, or may have. */
  public void wear(Charge charge) {
    wear = wear.plus(charge);
  }

  private boolean mustStop() {
    return cancelled || (nanos < Long.MAX_VALUE && System.nanoTime() - start >= nanos);
  }
}
