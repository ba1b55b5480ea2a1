package dev.lockstep.conformance;

import dev.lockstep.check.Value;
import java.util.Optional;

/**
 * The binding of a specification of your own: it turns each {@code step.request} into calls on an
 * implementation, and the result into a {@code step.response}. It only translates. If it decided
 * what is right, the test would compare it with itself.
 */
public interface Driver {

  /** Puts the implementation in an initial state of the specification. */
  void restart();

  /** Carries out a request, and returns the response. */
  Value send(Value request);

  /** Returns whether a request only shows the state. Such requests are sent after the others. */
  default boolean isProbe(Value request) {
    return false;
  }

  /** Returns why a request cannot be sent to this implementation, if it cannot. */
  default Optional<String> obstacle(Value request) {
    return Optional.empty();
  }

  /** Returns whether a response is the allowed one, which may stand for several. */
  default boolean accepts(Value allowed, Value observed) {
    return allowed.equals(observed);
  }
}
