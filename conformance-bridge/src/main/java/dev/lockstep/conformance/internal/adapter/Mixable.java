package dev.lockstep.conformance.internal.adapter;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.monitor.Observed;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A device that can be sent the requests of all its models in one run, while an observer judges.
 */
public interface Mixable {
  /** Tells a listener of every exchange on the wire from now on, or nobody if it is null. */
  void tap(@Nullable Consumer<Observed> listener);

  /** Has something done before each command from now on. It may send requests of its own. */
  void beforeEachCommand(Runnable work);

  /** Returns whether a request can be sent now, and leaves the device taking what it took. */
  default boolean mayInterrupt(Value request) {
    return takesNow(request);
  }

  /** Asks again what the device can do, if an observer must learn that from the listener. */
  default void introduce() {}

  /** Returns whether the device protocol lets a request be sent now, whatever its answer. */
  boolean takesNow(Value request);
}
