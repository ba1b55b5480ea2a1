package dev.lockstep.conformance.internal.engine;

import dev.lockstep.check.Value;
import java.util.List;

/** A request that was sent, and the device's answer. */
public record Move(Value request, Value observed) {
  static List<Move> of(Machine machine, List<Exchange> run) {
    return run.stream()
        .map(each -> new Move(machine.request(each.request()), each.observed().value()))
        .toList();
  }
}
