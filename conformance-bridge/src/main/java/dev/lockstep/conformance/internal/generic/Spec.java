package dev.lockstep.conformance.internal.generic;

import dev.lockstep.check.Checker;
import dev.lockstep.check.CheckerException;
import dev.lockstep.check.Explorer;
import dev.lockstep.check.Explorer.State;
import dev.lockstep.check.Model;
import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.automaton.Steps;
import dev.lockstep.conformance.internal.catalogue.Catalogue;
import dev.lockstep.conformance.tools.text.Printable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Someone's own specification: its steps, its graph and its rules. Closing it ends its TLC. */
public final class Spec implements AutoCloseable {
  /**
   * What a test of it asks for.
   *
   * @param guards whether a disabled action must be refused
   * @param mostStates above which it gets no graph, if the user has set that
   */
  public record Terms(boolean guards, OptionalInt mostStates) {
    public static final Terms USUAL = new Terms(true, OptionalInt.empty());
  }

  /**
   * A step that is not silent.
   *
   * @param plainRequest the request, with strings for its model values
   */
  record Step(
      Value request, Value plainRequest, Value response, List<String> rules, State target) {}

  /** The ways out of a state. */
  record Exits(List<Step> steps, List<State> silent) {}

  private record Question(State state, String action) {}

  /** How many of the steps that TLC has worked out are kept. */
  private static final int REMEMBERED = 100_000;

  private final Model model;
  private final Explorer explorer;
  private final Terms terms;
  private final Map<Question, Exits> known = new HashMap<>();
  private final Set<String> ids = new TreeSet<>();
  private final Catalogue written;
  private int remembered;
  private List<State> initial = List.of();
  private boolean explored;
  private Optional<StateGraph> graph = Optional.empty();

  /** Throws a {@link CheckerException} if its files cannot be read. */
  public Spec(Model model, Checker checker, Terms terms) {
    this.model = model;
    this.terms = terms;
    explorer = checker.explore(model);
    Path rules = model.file().resolveSibling(Catalogue.FILE);
    written = Files.exists(rules) ? Catalogue.read(rules) : Catalogue.of(Set.of());
  }

  public Model model() {
    return model;
  }

  public Terms terms() {
    return terms;
  }

  boolean byActions() {
    return !actions().isEmpty();
  }

  List<String> actions() {
    return explorer.actions();
  }

  /** Returns whether a value is a request for one of the actions. */
  boolean isAction(Value request) {
    return Values.fields(request).keySet().equals(Set.of("action", "args"))
        && request.field("args") instanceof Value.Seq
        && request.field("action") instanceof Value.Str name
        && actions().contains(name.value());
  }

  /** Returns the variables that code can show. */
  List<String> variables() {
    return explorer.variables().stream()
        .filter(name -> byActions() || !name.equals("step"))
        .toList();
  }

  SpecWords words() {
    return new SpecWords(byActions());
  }

  /**
   * Returns the graph, unless it is too large.
   *
   * @throws CheckerException unless the model holds
   */
  public Optional<StateGraph> graph() {
    if (!explored) {
      try {
        graph = explorer.graph(terms.guards(), terms.mostStates());
      } finally {
        explorer.close();
      }
      explored = true;
      graph.ifPresent(
          whole ->
              IntStream.range(0, whole.labels())
                  .forEach(label -> ids.addAll(rulesOf(whole.label(label)))));
    }
    return graph;
  }

  /** Does the same, for work that cannot do without. */
  StateGraph wholeGraph() {
    return graph()
        .orElseThrow(
            () ->
                CheckerException.failure(
                    model + " is too large for a graph. Bound it, or raise --max-states."));
  }

  /**
   * Returns its rules: those of its {@code rules.json}, its actions, and the ids met in its steps.
   */
  public Catalogue catalogue() {
    Set<String> all = new LinkedHashSet<>(actions());
    all.addAll(ids);
    return written.ofModel(model.name(), all, Set.copyOf(actions()));
  }

  List<State> initial() {
    if (initial.isEmpty()) {
      initial = explorer.initial();
    }
    return initial;
  }

  /** Returns the ways out of a state: by one action or, if its name is "", by all. */
  Exits exits(State state, String action) {
    Exits exits =
        known.getOrDefault(new Question(state, ""), known.get(new Question(state, action)));
    if (exits == null) {
      exits = sorted(explorer.from(state, action));
      if (remembered > REMEMBERED) {
        known.clear();
        remembered = 0;
      }
      remembered += 1 + exits.steps().size();
      known.put(new Question(state, action), exits);
    }
    return exits;
  }

  Map<String, Value> values(State state) {
    Map<String, Value> values = new TreeMap<>();
    Iterator<Value> value = state.values().iterator();
    explorer.variables().forEach(name -> values.put(name, value.next()));
    values.keySet().retainAll(variables());
    return values;
  }

  /**
   * Returns the shown variables that are part of a state.
   *
   * @throws BadAnswer if the specification lacks one of them
   */
  Map<String, Value> known(Map<String, Value> shown) {
    for (String name : shown.keySet()) {
      if (!explorer.variables().contains(name) && !explorer.bystanders().contains(name)) {
        throw new BadAnswer(
            model
                + " has no variable '"
                + Printable.excerpt(name, 60)
                + "'. It has "
                + String.join(", ", variables()));
      }
    }
    Map<String, Value> kept = new TreeMap<>(shown);
    kept.keySet().retainAll(variables());
    return kept;
  }

  @Override
  public void close() {
    explorer.close();
  }

  private Exits sorted(List<Explorer.Transition> transitions) {
    Set<Step> steps = new LinkedHashSet<>();
    List<State> silent = new ArrayList<>();
    for (Explorer.Transition each : transitions) {
      each.step()
          .ifPresentOrElse(
              step ->
                  steps.add(
                      new Step(
                          step.field("request"),
                          Values.plain(step.field("request")),
                          step.field("response"),
                          rulesOf(step),
                          each.target())),
              () -> silent.add(each.target()));
    }
    steps.forEach(step -> ids.addAll(step.rules()));
    return new Exits(List.copyOf(steps), silent);
  }

  private static List<String> rulesOf(Value step) {
    if (!step.has("request") || !step.has("response") || !step.has("rules")) {
      throw CheckerException.input(
          "every action must set the variable step to a record with the fields request, response and rules, but one is labelled "
              + step);
    }
    return List.copyOf(Steps.rules(step));
  }
}
