package dev.lockstep.conformance.internal.explain;

import dev.lockstep.check.BundledModels;
import dev.lockstep.check.Checker;
import dev.lockstep.check.Model;
import dev.lockstep.check.Result;
import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.catalogue.Rule;
import dev.lockstep.conformance.internal.engine.Binding;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds the shortest examples of the catalogue's entries. Only the graphs needed are loaded. */
public final class Examples {
  private static final String HOST = "nvme/host-features";

  private final Checker checker;
  private final Graphs graphs;

  /** Takes graphs and counterexamples from this checker, and so from its cache. */
  public Examples(Checker checker) {
    this.checker = checker;
    graphs = new Graphs(checker);
  }

  /**
   * Returns an entry's shortest example. That of a rule or an open point is from the plainest model
   * that has one, that of a host rule is a whole update, and a finding has its counterexamples.
   */
  public List<Example> of(Rule rule) {
    return switch (rule.kind()) {
      case RULE, OPEN -> inGraphs(rule).stream().toList();
      case HOST -> List.of(update());
      case FINDING -> rule.assertions().isEmpty() ? List.of(fromTlc(rule)) : fromAlloy(rule);
    };
  }

  private Optional<Example> inGraphs(Rule rule) {
    return Graphs.of(rule.subject()).stream()
        .filter(model -> checks(model, rule))
        .map(model -> RuleExample.in(model, graphs.get(model), rule))
        .flatMap(Optional::stream)
        .findFirst();
  }

  /** A model that checks none of a rule's properties need not be loaded. */
  private static boolean checks(String model, Rule rule) {
    try {
      String config = Files.readString(BundledModels.load().get(model).config().orElseThrow());
      return rule.properties().stream().anyMatch(config::contains);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Example update() {
    StateGraph graph = graphs.get(HOST);
    Ways ways = new Ways(HOST, graph);
    int done =
        ways.nearestFirst().stream()
            .filter(state -> Value.of("done").equals(graph.state(state).get("pc")))
            .findFirst()
            .orElseThrow();
    return ways.example(done, List.of());
  }

  private Example fromTlc(Rule finding) {
    String model = finding.subject() + "/f" + finding.id().substring("F-".length()) + "-fails";
    Binding words = Graphs.words(model);
    Result result = recorded(checker.check(BundledModels.load().get(model)).get(0));
    return new Example(
        model,
        result.trace().stream()
            .skip(1)
            .map(state -> Ways.step(words, Value.record(state).field("step")))
            .toList());
  }

  private List<Example> fromAlloy(Rule finding) {
    List<Example> examples = new ArrayList<>();
    for (Formula assertion : new Formulas().of(finding)) {
      for (Model model : BundledModels.load().all()) {
        if (model.file().endsWith(assertion.file()) && assertion.text().contains("expect 1")) {
          Result result = recorded(checker.check(model, assertion.name()));
          examples.add(new Example(result.name(), states(result)));
        }
      }
    }
    return examples;
  }

  /** Words an Alloy trace, which has no requests, by the tuples that each state gains. */
  private static List<Example.Step> states(Result result) {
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
              value.elements().forEach(tuple -> now.add(fact(name, tuple)));
            }
          });
      List<String> gained = new ArrayList<>(now);
      gained.removeAll(before);
      steps.add(new Example.Step("", String.join("; ", gained), List.of(), false, List.of()));
      before = now;
    }
    return steps;
  }

  private static String fact(String relation, Value tuple) {
    String atoms = tuple.toString().replaceAll("[<>$,]", "");
    return relation.contains(".")
        ? atoms.replaceFirst(" ", " " + relation.substring(relation.indexOf('.') + 1) + " ")
        : atoms + " in " + relation;
  }

  private static Result recorded(Result result) {
    if (!result.asExpected()) {
      throw new IllegalStateException("The model is not as recorded: " + result);
    }
    return result;
  }
}
