package dev.lockstep.conformance.internal.engine;

import dev.lockstep.check.Value;
import java.util.Optional;

/**
 * A translation between the requests and responses of a specification and the real commands of one
 * device. It holds no rule: whether a response is right is for the specification to say.
 *
 * <p>The same trace must become the same bytes every time, so that it can be run again.
 */
public interface Binding {

  /** Puts the device in the specification's initial state, or in one that {@link #found} admits. */
  void restart();

  /** Returns what is known of a device that cannot be put in the initial state. */
  default Optional<Found> found() {
    return Optional.empty();
  }

  /** Returns the request whose rules also govern the initial state, such as a power cycle. */
  Value powerOn();

  /** Returns why a request must not be sent, if so: the device lacks something, or it is unsafe. */
  Optional<String> obstacle(Value request);

  /** Returns the way to send a request that has no obstacle. */
  Operation operation(Value request);

  /**
   * Returns a name that the requests for one real command share. Failures that break the same rule
   * in the same family count as one fault.
   */
  default String family(Value request) {
    return Machine.kind(request).toString();
  }

  /** Returns whether a response only asks for its request to be sent again. */
  default boolean putsOff(Value response) {
    return false;
  }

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
