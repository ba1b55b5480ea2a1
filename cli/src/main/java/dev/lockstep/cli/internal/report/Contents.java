package dev.lockstep.cli.internal.report;

import dev.lockstep.check.Checker;
import dev.lockstep.conformance.Suite;
import dev.lockstep.conformance.tools.DeviceFamily;
import dev.lockstep.conformance.tools.RuleBook;
import dev.lockstep.conformance.tools.explain.Examples;
import dev.lockstep.conformance.tools.explain.Formulas;
import dev.lockstep.conformance.tools.explain.Views;
import dev.lockstep.conformance.tools.export.RuleCounts;
import dev.lockstep.conformance.tools.export.VectorGenerator;
import dev.lockstep.conformance.tools.results.Diagram;
import dev.lockstep.conformance.tools.results.Example;
import dev.lockstep.conformance.tools.results.Formula;
import dev.lockstep.conformance.tools.results.Rule;
import dev.lockstep.conformance.tools.results.WordedGraph;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * What the page shows.
 *
 * @param suite the suite whose transitions were counted
 * @param devices the number of reference devices that went through it
 */
public record Contents(
    String suite,
    int devices,
    RuleCounts.Count total,
    List<Entry> entries,
    List<Diagram> diagrams,
    List<WordedGraph> graphs) {
  /** A rule, an open point or a finding. */
  public record Entry(
      Rule rule, List<Formula> formulas, List<Example> examples, RuleCounts.Count count) {}

  /**
   * Gathers it from the bundled models, and from a suite that it runs.
   *
   * @throws VectorGenerator.Unsound if a device does not conform
   */
  public static Contents gather(
      List<VectorGenerator> guides, Suite suite, Checker checker, Consumer<String> progress) {
    RuleCounts counts = new RuleCounts();
    for (VectorGenerator guide : guides) {
      progress.accept("Replaying " + guide.family() + " " + guide.profile());
      counts.add(guide.travel(suite, 0, checker).counts());
    }
    progress.accept("Finding examples");
    Formulas formulas = new Formulas();
    Examples examples = new Examples(checker);
    List<Entry> entries =
        RuleBook.all().stream()
            .map(
                rule -> new Entry(rule, formulas.of(rule), examples.of(rule), counts.of(rule.id())))
            .toList();
    progress.accept("Drawing");
    Views views = new Views(checker);
    return new Contents(
        suite.name().toLowerCase(Locale.ROOT),
        guides.size(),
        counts.total(),
        entries,
        DeviceFamily.all().stream()
            .flatMap(family -> views.diagrams(family.toString()).stream())
            .toList(),
        views.worded());
  }
}
