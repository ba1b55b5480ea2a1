package dev.lockstep.conformance.alloy;

import dev.lockstep.check.Value;

/** A request and its response, as a TLA+ specification holds them in {@code step}. */
record Exchange(Value request, Value response) {
  static Exchange of(Value step) {
    return new Exchange(step.field("request"), step.field("response"));
  }
}
