package dev.lockstep.conformance.tools;

import dev.lockstep.conformance.internal.family.Families;
import dev.lockstep.conformance.tools.results.Rule;
import java.util.List;

/** The rules, open points and findings of every family. */
public final class RuleBook {
  private RuleBook() {}

  public static List<Rule> all() {
    return Families.rules().all();
  }

  public static Rule get(String id) {
    return Families.rules().get(id);
  }
}
