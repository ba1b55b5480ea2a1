package dev.lockstep.check.internal.tlc;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.Verdict;
import dev.lockstep.check.internal.outcome.Finding;
import dev.lockstep.check.internal.tla.TlcConfig;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Tells a model's violations apart, by checking it again with some of its invariants and properties
 * left out.
 */
public final class Violations {
  private Violations() {}

  /** Returns a finding that names the property which it violates, as the configuration does. */
  public static Finding named(Finding finding, TlcRuns runs) {
    TlcConfig config = runs.sources().config();
    List<String> properties = config.properties();
    if (!violatesAFormula(finding)
        || config.invariants().contains(finding.violated())
        || properties.contains(finding.violated())) {
      return finding;
    }
    if (properties.size() == 1) {
      return finding.blaming(properties.get(0));
    }
    for (String property : properties) {
      Finding alone =
          runs.with(config.withoutFormulas(name -> !name.equals(property)).withoutDeadlock())
              .search(false)
              .finding();
      if (alone.verdict() == finding.verdict()) {
        return alone.blaming(property).withSearch(finding.search());
      }
    }
    return finding;
  }

  /**
   * Returns a violation of each other formula that fails, and of deadlock, and then any error that
   * ended the search for more.
   */
  public static List<Finding> after(Finding first, TlcRuns runs) {
    List<Finding> others = new ArrayList<>();
    TlcConfig config = runs.sources().config();
    Finding last = first;
    while (last.verdict() == Verdict.DEADLOCK || violatesAFormula(last)) {
      TlcConfig rest =
          last.verdict() == Verdict.DEADLOCK
              ? config.withoutDeadlock()
              : config.withoutFormulas(last.violated()::equals);
      boolean nothingLeft =
          rest.invariants().isEmpty() && rest.properties().isEmpty() && !rest.checksDeadlock();
      if (rest.equals(config) || nothingLeft) {
        break;
      }
      config = rest;
      try {
        last = named(runs.with(rest).search(false).finding(), runs.with(rest));
      } catch (CheckerException e) {
        last = Finding.error(e);
      }
      if (last.verdict() != Verdict.HOLDS) {
        others.add(last);
      }
    }
    return others;
  }

  private static boolean violatesAFormula(Finding finding) {
    return Set.of(
            Verdict.INVARIANT_VIOLATED, Verdict.ACTION_PROPERTY_VIOLATED, Verdict.LIVENESS_VIOLATED)
        .contains(finding.verdict());
  }
}
