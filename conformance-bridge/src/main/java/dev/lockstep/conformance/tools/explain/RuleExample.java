package dev.lockstep.conformance.tools.explain;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.automaton.Steps;
import dev.lockstep.conformance.internal.catalogue.Catalogue;
import dev.lockstep.conformance.internal.family.Family;
import dev.lockstep.conformance.internal.handbook.Handbook;
import dev.lockstep.conformance.tools.results.Example;
import dev.lockstep.conformance.tools.results.Rule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/**
 * The search of one graph for the shortest behaviour that puts a rule to the test, and shows it.
 * That a reset keeps a lock, for instance, says little in the state that the device starts in.
 */
final class RuleExample {
  private record Candidate(int state, int edge) {}

  private final StateGraph graph;
  private final Handbook handbook;
  private final Catalogue rules;
  private final Ways ways;
  private final Rule rule;
  private final int initial;
  private final BitSet labels;

  private RuleExample(Family<?> family, String model, StateGraph graph, Rule rule, BitSet labels) {
    this.graph = graph;
    this.rule = rule;
    this.labels = labels;
    handbook = family.handbook();
    rules = family.rules();
    ways = new Ways(family, model, graph);
    initial = graph.initialStates()[0];
  }

  /** Returns the example, unless no transition of the graph puts the rule to the test. */
  static Optional<Example> in(Family<?> family, String model, StateGraph graph, Rule rule) {
    BitSet labels = new BitSet();
    for (int label = 0; label < graph.labels(); label++) {
      labels.set(label, Steps.tested(graph.label(label)).contains(rule.id()));
    }
    return labels.isEmpty()
        ? Optional.empty()
        : new RuleExample(family, model, graph, rule, labels).shortest();
  }

  private Optional<Example> shortest() {
    Optional<BiPredicate<Value, Value>> focus = handbook.focus(rule.id());
    if (focus.isPresent()) {
      return nearest(
              one ->
                  focus.get().test(ways.label(one.edge()), Value.record(graph.state(one.state()))))
          .map(this::example);
    }
    return nearest(this::isTelling).or(() -> nearest(any -> true)).map(this::example);
  }

  private Optional<Candidate> nearest(Predicate<Candidate> wanted) {
    List<Candidate> found = new ArrayList<>();
    for (int state : ways.nearestFirst()) {
      if (!found.isEmpty() && ways.distance(state) > ways.distance(found.get(0).state())) {
        break;
      }
      ways.edges(state)
          .filter(edge -> labels.get(graph.labelOf(edge)))
          .mapToObj(edge -> new Candidate(state, edge))
          .filter(wanted)
          .forEach(found::add);
    }
    return found.stream().min(Comparator.comparingInt(one -> ways.clutter(ways.label(one.edge()))));
  }

  /** An open point must leave a choice. An event must meet something that the rule is about. */
  private boolean isTelling(Candidate candidate) {
    if (rule.kind() == Rule.Kind.OPEN) {
      return alternatives(candidate).size() > 1;
    }
    Value step = ways.label(candidate.edge());
    return handbook.isTelling(rule, step)
        && (!step.field("response").has("done")
            || !subject(candidate.state()).equals(subject(initial)));
  }

  /** Returns the variables of a state that the rule is about, and the members that it is about. */
  private Set<String> subject(int state) {
    Set<String> parts = new HashSet<>();
    graph
        .state(state)
        .forEach(
            (name, value) -> {
              if (rule.about().contains(name)) {
                parts.add(name + value);
              } else if (value instanceof Value.SetOf set) {
                rule.about().stream()
                    .filter(member -> set.elements().contains(Value.of(member)))
                    .forEach(member -> parts.add(name + member));
              }
            });
    return parts;
  }

  private Example example(Candidate chosen) {
    Example.Step plain = ways.step(chosen.edge());
    List<String> alternatives = alternatives(chosen);
    List<Example.Step> steps = new ArrayList<>();
    steps.add(
        new Example.Step(
            plain.request(),
            plain.response(),
            plain.rules(),
            true,
            alternatives.size() > 1 ? alternatives : List.of()));
    int after = graph.target(chosen.edge());
    Value response = ways.label(chosen.edge()).field("response");
    if (!handbook.showsState(response)) {
      evidence(after, chosen.state())
          .or(() -> evidence(after, initial))
          .ifPresent(edge -> steps.add(ways.step(edge)));
    }
    return ways.example(chosen.state(), steps);
  }

  private List<String> alternatives(Candidate candidate) {
    return ways.alike(candidate.state(), candidate.edge())
        .mapToObj(this::outcome)
        .distinct()
        .sorted()
        .toList();
  }

  private String outcome(int edge) {
    Value label = ways.label(edge);
    String way =
        Steps.outcomes(label).stream()
            .filter(pair -> pair.get(0).equals(rule.id()))
            .map(pair -> pair.get(1))
            .collect(joining(", "));
    String response = ways.step(edge).response();
    return way.isEmpty() || response.isEmpty() ? response + way : response + " (" + way + ")";
  }

  /** Returns a look at the device whose answer tells one state from another. */
  private Optional<Integer> evidence(int state, int other) {
    return ways.edges(state)
        .filter(edge -> isLook(state, edge))
        .filter(edge -> bearsOnRule(edge) && ways.alike(other, edge).findAny().isPresent())
        .filter(edge -> !responses(state, edge).equals(responses(other, edge)))
        .boxed()
        .min(Comparator.comparingInt(edge -> ways.clutter(ways.label(edge))));
  }

  private boolean bearsOnRule(int edge) {
    Value label = ways.label(edge);
    Set<String> shown = new HashSet<>(((Value.Rec) label.field("response")).fields().keySet());
    Steps.tested(label).forEach(id -> shown.addAll(rules.about(id)));
    return shown.stream().anyMatch(name -> !name.equals("status") && rule.about().contains(name));
  }

  private boolean isLook(int state, int edge) {
    Value step = ways.label(edge);
    return graph.target(edge) == state
        && handbook.showsState(step.field("response"))
        && handbook.isEvidence(rule, step);
  }

  private Set<Value> responses(int state, int edge) {
    return ways.alike(state, edge)
        .mapToObj(each -> ways.label(each).field("response"))
        .collect(toSet());
  }
}
