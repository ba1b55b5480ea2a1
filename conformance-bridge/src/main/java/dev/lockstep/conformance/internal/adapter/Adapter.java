package dev.lockstep.conformance.internal.adapter;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.device.Charge;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A translation between the requests and responses of a specification and the real commands of one
 * device. It holds no rule: whether a response is right is for the specification to say.
 *
 * <p>The same trace must become the same bytes every time, so that it can be run again.
 */
public interface Adapter extends Vocabulary {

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

  /** Returns the ways in which the commands for such a request may vary on this device. */
  default List<Variant> variants(Value request) {
    return List.of();
  }

  /** Returns the way to send a request in a form that is made of its variants. */
  default Supplier<Value> inForm(Value request, Form form) {
    return operation(request).send();
  }

  /** Returns whether a response may only mean that the device declines an optional variant. */
  default boolean declines(Value response) {
    return false;
  }

  /** Returns whether a response of the specification says that the request was not carried out. */
  default boolean isRefusal(Value response) {
    return false;
  }

  /**
   * Returns a name that the requests for one real command share. Failures that break the same rule
   * in the same family count as one fault.
   */
  default String family(Value request) {
    return MealyMachine.kind(request).toString();
  }

  /** Returns whether a response only asks for its request to be sent again. */
  default boolean putsOff(Value response) {
    return false;
  }

  /**
   * Returns whether a response that is not allowed may have a cause outside the specification, such
   * as a WORM cartridge. This sends nothing.
   */
  default boolean namesObstacle(Value request, Value response) {
    return false;
  }

  /**
   * Finds out whether that cause is real, for which the device may be restarted. If so, it returns
   * the reason, and the request has an {@link #obstacle} from now on.
   */
  default Optional<String> confirmObstacle(Value request, Value response) {
    return Optional.empty();
  }

  /** Returns what a request uses up if it gets a response of the specification. */
  default Charge charge(Value request, Value response) {
    return Charge.COMMAND;
  }

  /** Returns what a restart uses up, from a state of a model that has this initial one. */
  default Charge chargeOfRestart(Map<String, Value> state, Map<String, Value> initial) {
    return Charge.COMMAND;
  }

  /** Returns how its answers show states, if they say more than the graph's labels do. */
  default Optional<StateDisplay> display() {
    return Optional.empty();
  }

  /** Returns the number of real commands and events sent so far. */
  long commands();

  /** Returns whether an observed response is the allowed one, which may stand for several. */
  default boolean accepts(Value allowed, Value observed) {
    return allowed.equals(observed);
  }
}
