package dev.lockstep.conformance.internal.vectors;

import dev.lockstep.check.Value;
import java.util.List;
import java.util.Map;

/**
 * The reverse of a binding: which bytes a response of the specification stands for. Like a binding
 * it holds no rule.
 */
public interface Concretizer {
  /** Returns what a device must be for the models to describe it. */
  Need profile();

  /** Forgets the vector before, as the device has been given a factory reset. */
  default void restart() {}

  /**
   * Returns the trades of a device that gives a response.
   *
   * @param calls what the binding sent for this request, to a device that may have given another
   */
  List<ExpectedExchange> spell(Value request, List<Call> calls, Value response);

  /** Returns what a device must have to be sent these calls, beyond what the protocol demands. */
  default List<Need> needs(Value request, List<Call> calls) {
    return List.of();
  }

  /** Returns whether a device may truly give {@code other} while it meets the trades of one. */
  default boolean mayHide(Value one, Value other) {
    return false;
  }

  /** Returns whether later bytes may depend on these calls, though the state does not. */
  default boolean leavesTraces(List<Call> calls) {
    return false;
  }

  /** Returns the long strings of bytes that trades have named so far. */
  default Map<String, byte[]> blobs() {
    return Map.of();
  }
}
