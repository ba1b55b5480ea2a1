package dev.lockstep.conformance.internal.engine;

import dev.lockstep.check.Value;
import java.util.Optional;

/**
 * A translation between the requests and responses of a specification and the real commands of one
 * device. It holds no rule: whether a response is right is for the specification to say.
 *
 * <p>The same request must become the same bytes every time, so that a trace can be run again.
 */
public interface Binding {

  /** Puts the device in the specification's initial state. */
  void restart();

  /** Returns the request whose rules also govern the initial state, such as a power cycle. */
  Value powerOn();

  /** Returns the way to send a request, or nothing if this device lacks what it needs. */
  Optional<Operation> operation(Value request);

  /** Returns the number of real commands and events sent so far. */
  long commands();

  /** Returns whether an observed response is the allowed one, which may stand for several. */
  default boolean accepts(Value allowed, Value observed) {
    return allowed.equals(observed);
  }

  /** Words a request for a firmware engineer. Tabs separate columns. */
  String describe(Value request);

  /** Words a response to a request. Tabs separate columns. */
  String describe(Value request, Value response);
}
