package dev.lockstep.cli.internal.report;

import dev.lockstep.check.Checker;
import dev.lockstep.conformance.Scope;
import dev.lockstep.conformance.Suite;
import dev.lockstep.conformance.tools.Library;
import dev.lockstep.conformance.tools.explain.Examples;
import dev.lockstep.conformance.tools.explain.Formulas;
import dev.lockstep.conformance.tools.explain.Producers;
import dev.lockstep.conformance.tools.explain.Views;
import dev.lockstep.conformance.tools.export.RuleCounts;
import dev.lockstep.conformance.tools.export.VectorGenerator;
import dev.lockstep.conformance.tools.results.Diagram;
import dev.lockstep.conformance.tools.results.Example;
import dev.lockstep.conformance.tools.results.Formula;
import dev.lockstep.conformance.tools.results.Rule;
import dev.lockstep.conformance.tools.results.WordedDevice;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * What the page shows.
 *
 * @param specification the name of the user's own, unless the page is of the bundled ones
 * @param suite the suite whose transitions were counted
 * @param devices the number of reference devices that went through it
 * @param statuses the rules that produce each status, by a regular expression for its spellings
 */
public record Contents(
    Optional<String> specification,
    String suite,
    int devices,
    RuleCounts.Count total,
    List<Entry> entries,
    List<Diagram> diagrams,
    List<WordedDevice> simulated,
    Map<String, List<String>> statuses) {
  /** A rule, an open point or a finding. */
  public record Entry(
      Rule rule, List<Formula> formulas, List<Example> examples, RuleCounts.Count count) {}

  /**
   * Gathers it from the models of a library, and from a suite that it runs.
   *
   * @throws VectorGenerator.Unsound if a device does not conform
   */
  public static Contents gather(
      Library library, Suite suite, Checker checker, Consumer<String> progress) {
    List<VectorGenerator> guides =
        library.families().stream()
            .flatMap(
                family ->
                    family.profiles().stream()
                        .map(name -> family.reference(name, 0, Scope.DEFAULT).follow(0)))
            .toList();
    RuleCounts counts = new RuleCounts();
    for (VectorGenerator guide : guides) {
      progress.accept("Replaying " + guide.family() + " " + guide.profile());
      counts.add(guide.travel(suite, 0, checker).counts());
    }
    progress.accept("Finding examples");
    Formulas formulas = library.formulas();
    Examples examples = library.examples(checker);
    List<Entry> entries =
        library.rules().stream()
            .map(
                rule -> new Entry(rule, formulas.of(rule), examples.of(rule), counts.of(rule.id())))
            .toList();
    progress.accept("Drawing");
    Views views = library.views(checker);
    return new Contents(
        Optional.of(library.families().get(0).toString()).filter(unused -> !library.isBundled()),
        suite.name().toLowerCase(Locale.ROOT),
        guides.size(),
        counts.total(),
        entries,
        library.families().stream()
            .flatMap(family -> views.diagrams(family.toString()).stream())
            .toList(),
        views.worded(),
        library.isBundled() ? Producers.bySpelling(checker) : Map.of());
  }
}
