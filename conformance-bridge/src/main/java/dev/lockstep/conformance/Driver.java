package dev.lockstep.conformance;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.generic.Values;
import java.util.Optional;

/**
 * The binding of a specification of your own: it turns each {@code step.request} into calls on an
 * implementation, and the result into a {@code step.response}. It only translates. If it decided
 * what is right, the test would compare it with itself.
 */
public interface Driver {

  /** Puts the implementation in an initial state of the specification. */
  void restart();

  /** Carries out a request, and returns the response. What it throws is a wrong answer. */
  Value send(Value request);

  /**
   * Returns whether a request only shows the state. Such requests are sent after the others. If
   * none is named, they are those that never change a state of the specification.
   */
  default boolean isProbe(Value request) {
    return false;
  }

  /** Returns why a request cannot be sent to this implementation, if it cannot. */
  default Optional<String> obstacle(Value request) {
    return Optional.empty();
  }

  /**
   * Returns whether a response is the allowed one, which may stand for several. By default they
   * must be equal, but a string matches a model value of that name.
   */
  default boolean accepts(Value allowed, Value observed) {
    return Values.same(allowed, observed);
  }
}
