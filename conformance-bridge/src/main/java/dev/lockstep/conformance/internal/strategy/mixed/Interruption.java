package dev.lockstep.conformance.internal.strategy.mixed;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Mixable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A request that is sent between two commands of another. It is run before each of those commands.
 */
public final class Interruption implements Runnable {
  /** The fields of a request that say what interrupts it, and after how many of its commands. */
  static final String MEANWHILE = "meanwhile";

  static final String AFTER = "after";

  private final Mixable device;
  private final Consumer<Value> send;
  private @Nullable Value waiting;
  private int commandsBeforeIt;

  public Interruption(Mixable device, Consumer<Value> send) {
    this.device = device;
    this.send = send;
  }

  /** Awaits the commands of a request, which may or may not be one that is interrupted. */
  public void expect(Value request) {
    waiting = request.has(MEANWHILE) ? request.field(MEANWHILE) : null;
    commandsBeforeIt = request.has(MEANWHILE) ? request.field(AFTER).asInt() : 0;
  }

  boolean isWaiting() {
    return waiting != null;
  }

  @Override
  public void run() {
    Value other = waiting;
    if (other != null && commandsBeforeIt-- == 0 && device.mayInterrupt(other)) {
      waiting = null;
      send.accept(other);
    }
  }
}
