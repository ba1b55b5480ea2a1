package dev.lockstep.conformance.tools.explain;

import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Adapter;
import dev.lockstep.conformance.internal.automaton.Search;
import dev.lockstep.conformance.internal.automaton.Steps;
import dev.lockstep.conformance.internal.catalogue.Catalogue;
import dev.lockstep.conformance.internal.family.Family;
import dev.lockstep.conformance.internal.handbook.Handbook;
import dev.lockstep.conformance.internal.handbook.View;
import dev.lockstep.conformance.tools.results.Diagram;
import dev.lockstep.conformance.tools.results.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws a view of a graph: every transition between named states becomes part of an effect. */
public final class Projection {
  private record Key(int from, String command, int to, boolean refused) {}

  /** What the transitions with one key have in common. */
  private static final class Gathered {
    final Set<String> responses = new TreeSet<>();
    final Set<String> rules;
    boolean open = true;

    Gathered(Set<String> rules) {
      this.rules = rules;
    }
  }

  private final Handbook handbook;
  private final Catalogue catalogue;
  private final View view;
  private final StateGraph graph;
  private final Adapter words;
  private final List<Value> states;
  private final List<String> names = new ArrayList<>();
  private final List<Integer> nodeOf = new ArrayList<>();
  private final Map<Key, Gathered> effects = new LinkedHashMap<>();

  private Projection(Family<?> family, View view, StateGraph graph) {
    this.view = view;
    this.graph = graph;
    handbook = family.handbook();
    catalogue = family.rules();
    words = handbook.words(view.model());
    states = IntStream.range(0, graph.states()).mapToObj(graph::state).map(Value::record).toList();
  }

  static Diagram of(Family<?> family, View view, StateGraph graph) {
    return new Projection(family, view, graph).draw();
  }

  private Diagram draw() {
    List<String> nameOf = states.stream().map(view.node()).toList();
    nearestFirst()
        .mapToObj(nameOf::get)
        .filter(name -> !name.isEmpty())
        .distinct()
        .forEach(names::add);
    nameOf.forEach(name -> nodeOf.add(names.indexOf(name)));
    IntStream.range(0, states.size()).filter(state -> nodeOf.get(state) >= 0).forEach(this::gather);
    List<Key> keys = new ArrayList<>(effects.keySet());
    keys.sort(
        Comparator.comparing(Key::from)
            .thenComparing(Key::command)
            .thenComparing(Key::to)
            .thenComparing(Key::refused));
    List<Diagram.Effect> all = keys.stream().map(this::effect).toList();
    return new Diagram(
        view.id(),
        view.title(),
        view.caption(),
        view.model(),
        IntStream.range(0, names.size()).mapToObj(node -> node(node, keys)).toList(),
        keys.stream()
            .map(Key::command)
            .distinct()
            .sorted(Comparator.comparing(Projection::isRestart).thenComparing(name -> name))
            .toList(),
        all,
        nodeOf);
  }

  /** Returns the states in the order of a breadth-first search, which the nodes then have. */
  private IntStream nearestFirst() {
    Search search = new Search();
    for (search.start(graph.initialStates()[0]); search.hasNext(); ) {
      int state = search.next();
      IntStream.range(graph.firstEdge(state), graph.endEdge(state))
          .boxed()
          .sorted(Comparator.comparing(edge -> graph.label(graph.labelOf(edge)).field("request")))
          .forEachOrdered(edge -> search.reach(graph.target(edge), state, edge));
    }
    return Arrays.stream(search.nearestFirst());
  }

  private void gather(int state) {
    Map<Value, Map<Integer, Key>> byRequest = new HashMap<>();
    for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
      Value step = graph.label(graph.labelOf(edge));
      int to = nodeOf.get(graph.target(edge));
      String command = to < 0 ? "" : view.command().apply(states.get(state), step.field("request"));
      if (!command.isEmpty()) {
        int from = nodeOf.get(state);
        byRequest
            .computeIfAbsent(step.field("request"), unused -> new HashMap<>())
            .put(
                edge,
                new Key(
                    from, command, to, to == from && handbook.isRefusal(step.field("response"))));
      }
    }
    for (Map<Integer, Key> edges : byRequest.values()) {
      boolean open = edges.values().stream().distinct().count() > 1;
      edges.forEach(
          (edge, key) -> {
            Value step = graph.label(graph.labelOf(edge));
            Gathered gathered =
                effects.computeIfAbsent(key, unused -> new Gathered(Steps.rules(step)));
            gathered.rules.retainAll(Steps.rules(step));
            gathered.responses.add(words.describe(step.field("request"), step.field("response")));
            gathered.open &= open;
          });
    }
  }

  private Diagram.Effect effect(Key key) {
    Gathered gathered = Objects.requireNonNull(effects.get(key));
    boolean byAnswer = key.refused() || key.command().equals(View.WRITE);
    Predicate<Rule> named =
        byAnswer
            ? rule -> !Collections.disjoint(rule.about(), Set.of("status", "result"))
            : rule -> rule.id().matches(view.rules());
    List<String> rules =
        catalogue.all().stream()
            .filter(rule -> gathered.rules.contains(rule.id()))
            .filter(named)
            .map(Rule::id)
            .toList();
    List<String> responses = gathered.responses.stream().filter(text -> !text.isEmpty()).toList();
    return new Diagram.Effect(key.from(), key.command(), key.to(), responses, rules, gathered.open);
  }

  private Diagram.Node node(int node, List<Key> keys) {
    Map<String, List<Key>> here =
        keys.stream()
            .filter(key -> key.from() == node)
            .collect(Collectors.groupingBy(Key::command));
    List<Key> writes = here.getOrDefault(View.WRITE, List.of());
    Diagram.Tone tone = Diagram.Tone.NEUTRAL;
    List<String> notes = new ArrayList<>();
    if (writes.size() == 1) {
      boolean refused = writes.get(0).refused();
      tone = refused ? Diagram.Tone.PROTECTED : Diagram.Tone.WRITABLE;
      notes.add(refused ? "writes are refused" : "writes succeed");
    }
    List<String> survived =
        Stream.of(View.RESET, View.POWER_CYCLE)
            .filter(here::containsKey)
            .filter(
                name ->
                    here.getOrDefault(name, List.of()).stream().allMatch(key -> key.to() == node))
            .map(name -> name.toLowerCase(Locale.ROOT))
            .toList();
    if (!survived.isEmpty() && tone != Diagram.Tone.NEUTRAL) {
      notes.add("survives a " + String.join(" or ", survived));
    }
    return new Diagram.Node(
        names.get(node), notes, tone, nodeOf.get(graph.initialStates()[0]) == node);
  }

  private static boolean isRestart(String command) {
    return command.equals(View.RESET) || command.equals(View.POWER_CYCLE);
  }
}
