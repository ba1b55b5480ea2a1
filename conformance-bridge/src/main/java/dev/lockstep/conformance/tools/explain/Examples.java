package dev.lockstep.conformance.tools.explain;

import dev.lockstep.check.BundledModels;
import dev.lockstep.check.Checker;
import dev.lockstep.check.Model;
import dev.lockstep.check.Result;
import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Adapter;
import dev.lockstep.conformance.internal.family.Family;
import dev.lockstep.conformance.internal.handbook.Handbook;
import dev.lockstep.conformance.tools.results.Example;
import dev.lockstep.conformance.tools.results.Formula;
import dev.lockstep.conformance.tools.results.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds the shortest examples of the catalogue's entries. Only the graphs needed are loaded. */
public final class Examples {

  private final Checker checker;
  private final Graphs graphs;
  private final List<Family<?>> families;
  private final Formulas formulas;

  /** Takes graphs and counterexamples from this checker, and so from its cache. */
  public Examples(List<Family<?>> families, Checker checker) {
    this.families = families;
    formulas = new Formulas(families);
    this.checker = checker;
    graphs = new Graphs(checker);
  }

  /**
   * Returns an entry's shortest example. That of a rule or an open point is from the plainest model
   * that has one, that of a host rule is a whole update, and a finding has its counterexamples.
   */
  public List<Example> of(Rule rule) {
    List<Family<?>> named =
        families.stream().filter(each -> each.name().equals(rule.subject())).toList();
    for (Family<?> family : named.isEmpty() ? families : named) {
      List<Example> examples =
          switch (rule.kind()) {
            case RULE, OPEN -> inGraphs(family, rule).stream().toList();
            case HOST ->
                family.handbook().hostModel().map(host -> update(family, host)).stream().toList();
            case FINDING ->
                rule.assertions().isEmpty()
                    ? List.of(fromTlc(family, rule))
                    : fromAlloy(family, rule);
          };
      if (!examples.isEmpty()) {
        return examples;
      }
    }
    return List.of();
  }

  private Optional<Example> inGraphs(Family<?> family, Rule rule) {
    return family.handbook().models().stream()
        .filter(model -> !family.speaksBytes() || checks(family.models().get(model), rule))
        .map(model -> RuleExample.in(family, model, graphs.get(family, model), rule))
        .flatMap(Optional::stream)
        .findFirst();
  }

  /** A model that checks none of a rule's properties need not be loaded. */
  private boolean checks(Model model, Rule rule) {
    return !Collections.disjoint(formulas.checkedBy(model), rule.properties());
  }

  private Example update(Family<?> family, String host) {
    StateGraph graph = graphs.get(family, host);
    Ways ways = new Ways(family, host, graph);
    int done =
        Arrays.stream(ways.nearestFirst())
            .filter(state -> Value.of("done").equals(graph.state(state).get("pc")))
            .findFirst()
            .orElseThrow();
    return ways.example(done, List.of());
  }

  private Example fromTlc(Family<?> family, Rule finding) {
    String model = finding.subject() + "/f" + finding.id().substring("F-".length()) + "-fails";
    Adapter words = family.handbook().words(model);
    Result result = recorded(checker.check(family.models().get(model)).get(0));
    return new Example(
        model,
        result.trace().stream()
            .skip(1)
            .map(state -> Ways.step(words, Value.record(state).field("step")))
            .toList());
  }

  private List<Example> fromAlloy(Family<?> family, Rule finding) {
    List<Example> examples = new ArrayList<>();
    for (Formula assertion : formulas.of(finding)) {
      for (Model model : family.models().all()) {
        if (model.file().endsWith(assertion.file()) && assertion.text().contains("expect 1")) {
          Result result = recorded(checker.check(model, assertion.name()));
          examples.add(new Example(result.name(), states(family.handbook(), result)));
        }
      }
    }
    return examples;
  }

  /** Words an Alloy trace, which has no requests, by the tuples that each state gains. */
  private static List<Example.Step> states(Handbook handbook, Result result) {
    List<Map<String, Value>> trace = new ArrayList<>(result.trace());
    result.loopIndex().stream()
        .filter(loop -> loop < result.trace().size() - 1)
        .forEach(loop -> trace.add(trace.get(loop)));
    List<Example.Step> steps = new ArrayList<>();
    Set<String> before = Set.of();
    for (Map<String, Value> state : trace) {
      Set<String> now = new LinkedHashSet<>();
      state.forEach(
          (name, value) -> {
            if (trace.stream().anyMatch(other -> !value.equals(other.get(name)))) {
              value
                  .elements()
                  .forEach(
                      tuple ->
                          now.add(
                              handbook.fact(
                                  name,
                                  List.of(
                                      tuple.toString().replaceAll("[<>$,]", "").split(" ", -1)))));
            }
          });
      List<String> gained = new ArrayList<>(now);
      gained.removeAll(before);
      steps.add(new Example.Step("", String.join("; ", gained), List.of(), false, List.of()));
      before = now;
    }
    return steps;
  }

  private static Result recorded(Result result) {
    if (!result.asExpected() && BundledModels.replacement().isEmpty()) {
      throw new IllegalStateException("The model is not as recorded: " + result);
    }
    return result;
  }
}
