package dev.lockstep.conformance.internal.online;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Variant;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The requests that a run keeps away from, since they would only show a known fault again. */
public final class Bans {
  private record Ban(Value requestOrKind, String rule) {}

  private final Set<Ban> bans = new HashSet<>();
  private final Map<Variant, Set<Value>> kindsByVariant = new HashMap<>();

  /** Bans a request, or all of a kind, wherever a rule decides it. The rule "" stands for any. */
  public void add(Value requestOrKind, String rule) {
    bans.add(new Ban(requestOrKind, rule));
  }

  /** Bans a variant of a kind of request, which a fault needs or which the device declines. */
  public void add(Value kind, Variant variant) {
    kindsByVariant.computeIfAbsent(variant, unused -> new HashSet<>()).add(kind);
  }

  boolean bans(Value kind, Variant variant) {
    return kindsByVariant.getOrDefault(variant, Set.of()).contains(kind);
  }

  boolean isEmpty() {
    return bans.isEmpty();
  }

  boolean bans(Value request, Set<String> rules) {
    Value kind = MealyMachine.kind(request);
    for (Ban ban : bans) {
      if ((rules.contains(ban.rule()) || ban.rule().isEmpty())
          && (ban.requestOrKind().equals(kind) || ban.requestOrKind().equals(request))) {
        return true;
      }
    }
    return false;
  }
}
