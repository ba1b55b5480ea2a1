package dev.lockstep.conformance.internal.device;

import dev.lockstep.conformance.internal.device.Charge.Resource;
import dev.lockstep.conformance.internal.monitor.Observed;
import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The way that every command and event of a run takes to its device. It applies the safety policy
 * and the limits, counts the costs, and sends a command again for as long as the answer is a
 * transient. A recording lies beneath it, and so shows each attempt.
 */
public final class CommandPath {
  /** The attempts that follow each other without a pause. */
  private static final int PROMPT_ATTEMPTS = 4;

  private static final long SHORTEST_PAUSE = Duration.ofMillis(1).toNanos();
  private static final long LONGEST_PAUSE = Duration.ofSeconds(1).toNanos();

  private final Meter meter;
  private final Optional<Duration> patience;
  private final Consumer<String> progress;
  private final Hindrances hindrances = new Hindrances();

  /** The opcodes that the device has put off for good while it carried out others. */
  private final Set<Integer> stubborn = new HashSet<>();

  private SafetyPolicy policy = SafetyPolicy.STRICT;
  private long repeats;
  private BooleanSupplier isSameDevice = () -> true;
  private boolean strayed;
  private @Nullable Consumer<Observed> listener;

  /**
   * Opens a path, on which nothing hazardous is allowed yet.
   *
   * @param patience how long a transient may last, in place of the family's own limits
   */
  public CommandPath(Meter meter, Optional<Duration> patience, Consumer<String> progress) {
    this.meter = meter;
    this.patience = patience;
    this.progress = progress;
  }

  /** Returns a path with no budget. */
  public static CommandPath open() {
    return new CommandPath(Meter.unlimited(), Optional.empty(), text -> {});
  }

  public Meter meter() {
    return meter;
  }

  public Hindrances hindrances() {
    return hindrances;
  }

  /** Applies this policy from now on. */
  public void enforce(SafetyPolicy policy) {
    this.policy = policy;
  }

  /**
   * Has the device checked after each power cycle, when its node may come to name another. That one
   * is sent nothing more.
   */
  public void watch(BooleanSupplier sameDevice) {
    isSameDevice = sameDevice;
  }

  /** Tells a listener of every exchange from now on, or nobody if it is null. */
  public void tap(@Nullable Consumer<Observed> listener) {
    this.listener = listener;
  }

  /** Takes note of an exchange that is over. */
  public void tell(Observed exchange) {
    if (listener != null) {
      listener.accept(exchange);
    }
  }

  /** Says what is being done, for work that takes long. */
  public void progress(String text) {
    progress.accept(text);
  }

  /** Returns how often a command has been sent again. */
  public long repeats() {
    return repeats;
  }

  /**
   * Sends a command, and returns its first answer that is no transient. If there is none in time,
   * though the device carries out other commands, it returns the transient to be judged.
   *
   * @throws Exhausted if the limits do not allow the command
   * @throws IllegalStateException if it is not safe, or the device never becomes ready
   */
  public <C, A> A send(CommandSet<C, A> set, C command, Function<C, A> device) {
    Charge charge = set.charge(command);
    admit(set.hazards(command), charge);
    if (charge.equals(Charge.COMMAND)) {
      return insist(set, command, device);
    }
    boolean spared = false;
    try {
      A answer = insist(set, command, device);
      spared = set.spares(answer);
      return answer;
    } finally {
      meter.wear(spared ? Charge.NONE : charge);
    }
  }

  /** Asks something harmless that has no transient answer, such as a register. */
  public <A> A ask(Charge charge, Supplier<A> question) {
    admit(charge);
    return question.get();
  }

  /** Brings about an event. */
  public void act(Charge charge, Runnable event) {
    admit(charge);
    event.run();
    if (charge.of(Resource.POWER_CYCLES) > 0 && !meter.puttingBack(isSameDevice::getAsBoolean)) {
      strayed = true;
      requireSameDevice();
    }
  }

  private void requireSameDevice() {
    if (strayed) {
      throw new OtherDevice("another device answers since a power cycle, so it was left alone");
    }
  }

  /** An event may take effect even if it fails, so its wear is counted first. */
  private void admit(Charge charge) {
    requireSameDevice();
    meter.admit(charge);
    if (!charge.equals(Charge.COMMAND)) {
      meter.wear(charge);
    }
  }

  /** Locking again until a power cycle, as a partition was found, is part of putting it back. */
  private void admit(Set<Hazard> hazards, Charge charge) {
    requireSameDevice();
    for (Hazard hazard : hazards) {
      Optional<String> obstacle = policy.obstacle(hazard);
      if (obstacle.isPresent() && !(hazard == Hazard.UNTIL_POWER_CYCLE && meter.isPuttingBack())) {
        throw new IllegalStateException("Lockstep withheld a command, since " + obstacle.get());
      }
    }
    meter.admit(charge);
  }

  private <C, A> A insist(CommandSet<C, A> set, C command, Function<C, A> device) {
    A answer = device.apply(command);
    long start = set.isTransient(answer) ? System.nanoTime() : 0;
    for (int attempt = 1; set.isTransient(answer); attempt++) {
      if (attempt >= PROMPT_ATTEMPTS) {
        long waited = System.nanoTime() - start;
        Duration limit = patience.orElse(set.patience(answer));
        if (stubborn.contains(set.opcode(command))) {
          return answer;
        } else if (meter.isOver() && !meter.isPuttingBack()) {
          throw new IllegalStateException(
              "it still answered " + set.status(answer) + " when the budget ran out");
        } else if (waited >= limit.toNanos()) {
          return giveUp(set, command, device, answer, limit);
        }
        progress.accept("waiting for the device, which answers " + set.status(answer));
        LockSupport.parkNanos(Math.max(SHORTEST_PAUSE, Math.min(waited / 8, LONGEST_PAUSE)));
      }
      repeats++;
      answer = device.apply(command);
    }
    return answer;
  }

  private <C, A> A giveUp(
      CommandSet<C, A> set, C command, Function<C, A> device, A answer, Duration limit) {
    repeats++;
    if (set.isTransient(device.apply(set.poll(command)))) {
      throw new IllegalStateException(
          "it still answered %s after %d s, so it is busy or not ready"
              .formatted(set.status(answer), limit.plusMillis(999).toSeconds()));
    }
    // It may have become ready only now.
    repeats++;
    A last = device.apply(command);
    if (set.isTransient(last)) {
      stubborn.add(set.opcode(command));
    }
    return last;
  }
}
