package dev.lockstep.conformance.internal.online;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Variant;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import java.util.HashSet;
import java.util.Set;

/** The requests that a run keeps away from, since they would only show a known fault again. */
public final class Bans {
  private record Ban(Value requestOrKind, String rule) {}

  private final Set<Ban> bans = new HashSet<>();
  private final Set<Variant> variants = new HashSet<>();

  /** Bans a request, or all of a kind, wherever a rule decides it. The rule "" stands for any. */
  public void add(Value requestOrKind, String rule) {
    bans.add(new Ban(requestOrKind, rule));
  }

  /** Bans a variant that a fault needs. */
  public void add(Variant variant) {
    variants.add(variant);
  }

  boolean bans(Variant variant) {
    return variants.contains(variant);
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
