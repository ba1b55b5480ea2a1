package dev.lockstep.conformance.internal.generic;

import dev.lockstep.check.Value;
import java.util.Optional;

/** An implementation of someone's own specification. It is always disposable. */
public interface Code {
  /** Puts it in an initial state. */
  void restart();

  Value send(Value request);

  default boolean isProbe(Value request) {
    return false;
  }

  default Optional<String> obstacle(Value request) {
    return Optional.empty();
  }

  /** Returns whether a response is the allowed one, which may stand for several. */
  default boolean accepts(Value allowed, Value observed) {
    return Values.same(allowed, observed);
  }
}
