package dev.lockstep.conformance.internal.adapter;

import dev.lockstep.check.Value;
import java.util.Map;

/** How a device that is tested as it was found fits into a model. States are given by variable. */
public interface Found {

  /** Returns whether a restart may leave the device in a state. Probes then tell which it is. */
  boolean mayStartIn(Map<String, Value> state, Map<String, Value> initial);

  /** Returns whether the model describes what a request does to this device in a state. */
  default boolean describes(Value request, Map<String, Value> state) {
    return true;
  }
}
