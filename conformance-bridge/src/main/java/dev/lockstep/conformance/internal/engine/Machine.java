package dev.lockstep.conformance.internal.engine;

import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A state graph read as a nondeterministic Mealy machine, with its requests numbered in order. */
final class Machine {

  /** An open point, and the way that a transition takes at it. */
  record Outcome(String point, String way) {}

  /**
   * What a transition's {@code step} says.
   *
   * @param tested the rules less those that the step calls idle
   */
  record Label(
      int request,
      Value response,
      List<String> rules,
      List<String> tested,
      List<Outcome> outcomes) {}

  private final StateGraph graph;
  private final List<Value> requests;
  private final List<Label> labels = new ArrayList<>();
  private final int[] requestOfLabel;

  /** The graph's edges, with those of each state ordered by request. */
  private final int[] edges;

  /** Filled on demand. */
  private final int[][] waysOut;

  Machine(StateGraph graph, UnaryOperator<Value> symmetry) {
    this.graph = graph;
    Map<Value, Value> renamed = new HashMap<>();
    for (int label = 0; label < graph.labels(); label++) {
      renamed.computeIfAbsent(graph.label(label).field("request"), symmetry);
    }
    requests = List.copyOf(new TreeSet<>(renamed.values()));
    Map<Value, Integer> numbers = new HashMap<>();
    renamed.forEach((request, name) -> numbers.put(request, numberOf(name)));
    for (int label = 0; label < graph.labels(); label++) {
      Value step = graph.label(label);
      labels.add(read(step, Objects.requireNonNull(numbers.get(step.field("request")))));
    }
    waysOut = new int[graph.states()][];
    requestOfLabel = labels.stream().mapToInt(Label::request).toArray();
    edges = new int[graph.transitions()];
    for (int state = 0; state < graph.states(); state++) {
      int first = graph.firstEdge(state);
      long[] keys = new long[graph.endEdge(state) - first];
      Arrays.setAll(keys, i -> (long) labelOf(first + i).request() << 32 | (first + i));
      Arrays.sort(keys);
      for (int i = 0; i < keys.length; i++) {
        edges[first + i] = (int) keys[i];
      }
    }
  }

  StateGraph graph() {
    return graph;
  }

  int requests() {
    return requests.size();
  }

  Value request(int request) {
    return requests.get(request);
  }

  /** Returns a request's number, or a negative one if no transition has it. */
  int numberOf(Value request) {
    return Collections.binarySearch(requests, request);
  }

  List<Value> allRequests() {
    return requests;
  }

  Value kind(int request) {
    return kind(request(request));
  }

  /** Returns what sets a request's family apart: its {@code op} field, or else all of it. */
  static Value kind(Value request) {
    return request instanceof Value.Rec && request.has("op") ? request.field("op") : request;
  }

  /** Returns the requests that a state answers, in ascending order. */
  IntStream requestsIn(int state) {
    int first = graph.firstEdge(state);
    return IntStream.range(first, graph.endEdge(state))
        .filter(at -> at == first || requestAt(at) != requestAt(at - 1))
        .map(this::requestAt);
  }

  /** Returns a number below the count of transitions, for a state and a request that it answers. */
  int pair(int state, int request) {
    return position(state, request);
  }

  /** Returns the number of edges that a request has in a state. */
  int outcomes(int state, int request) {
    return position(state, request + 1) - position(state, request);
  }

  /** Returns the edges that leave a state, those whose request has the fewest outcomes first. */
  int[] waysOut(int state) {
    if (waysOut[state] == null) {
      waysOut[state] =
          IntStream.range(graph.firstEdge(state), graph.endEdge(state))
              .filter(edge -> graph.target(edge) != state)
              .mapToLong(edge -> (long) outcomes(state, labelOf(edge).request()) << 32 | edge)
              .sorted()
              .mapToInt(key -> (int) key)
              .toArray();
    }
    return waysOut[state];
  }

  Set<String> variablesWithAtMost(int values) {
    Map<String, Set<Value>> seen = new HashMap<>();
    for (int state = 0; state < graph.states(); state++) {
      graph
          .state(state)
          .forEach((name, value) -> seen.computeIfAbsent(name, key -> new HashSet<>()).add(value));
    }
    seen.values().removeIf(all -> all.size() > values);
    return seen.keySet();
  }

  IntStream labelsOf(int request) {
    return IntStream.range(0, labels.size()).filter(label -> requestOfLabel[label] == request);
  }

  long labelsDecidedBy(String rule) {
    return labels.stream().filter(label -> label.rules().contains(rule)).count();
  }

  Label label(int label) {
    return labels.get(label);
  }

  Label labelOf(int edge) {
    return labels.get(graph.labelOf(edge));
  }

  Belief initial() {
    return Belief.of(graph.initialStates().clone());
  }

  /** Returns whether the specification answers a request in every one of these states. */
  boolean answers(Belief belief, int request) {
    return belief.all(state -> isFor(state, position(state, request), request));
  }

  void forEachEdge(int state, int request, IntConsumer action) {
    for (int at = position(state, request); isFor(state, at, request); at++) {
      action.accept(edges[at]);
    }
  }

  /** Returns the edges of a request from any of these states. */
  IntStream edges(Belief belief, int request) {
    IntStream.Builder found = IntStream.builder();
    belief.states().forEach(state -> forEachEdge(state, request, found));
    return found.build();
  }

  /** Returns where a request leads by the edges whose label passes a test. */
  Belief after(Belief belief, int request, IntPredicate label) {
    int[] targets = new int[belief.size()];
    int count = 0;
    for (int i = 0; i < belief.size(); i++) {
      int state = belief.state(i);
      for (int at = position(state, request); isFor(state, at, request); at++) {
        if (label.test(graph.labelOf(edges[at]))) {
          if (count == targets.length) {
            targets = Arrays.copyOf(targets, 2 * count);
          }
          targets[count++] = graph.target(edges[at]);
        }
      }
    }
    return Belief.of(count == targets.length ? targets : Arrays.copyOf(targets, count));
  }

  /** Returns whether a request may leave a state as it is. */
  boolean mayStay(int state, int request) {
    for (int at = position(state, request); isFor(state, at, request); at++) {
      if (graph.target(edges[at]) == state) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a request may lead out of these states. */
  boolean mayLeave(Belief belief, int request) {
    return !belief.containsAll(after(belief, request, label -> true));
  }

  SortedSet<Value> responses(Belief belief, int request) {
    SortedSet<Value> responses = new TreeSet<>();
    edges(belief, request).forEach(edge -> responses.add(labelOf(edge).response()));
    return responses;
  }

  SortedSet<String> rules(Belief belief, int request) {
    SortedSet<String> rules = new TreeSet<>();
    edges(belief, request).forEach(edge -> rules.addAll(labelOf(edge).rules()));
    return rules;
  }

  /** Returns the variables in which two states differ. */
  SortedSet<String> difference(int state, int other) {
    Map<String, Value> values = graph.state(other);
    SortedSet<String> names = new TreeSet<>();
    graph
        .state(state)
        .forEach(
            (name, value) -> {
              if (!value.equals(values.get(name))) {
                names.add(name);
              }
            });
    return names;
  }

  private static Label read(Value step, int request) {
    List<String> rules = strings(step.field("rules"));
    List<String> idle = step.has("idle") ? strings(step.field("idle")) : List.of();
    List<Value> outcomes = step.has("outcomes") ? step.field("outcomes").elements() : List.of();
    return new Label(
        request,
        step.field("response"),
        rules,
        rules.stream().filter(rule -> !idle.contains(rule)).toList(),
        outcomes.stream()
            .map(Machine::strings)
            .map(pair -> new Outcome(pair.get(0), pair.get(1)))
            .toList());
  }

  private static List<String> strings(Value collection) {
    return collection.elements().stream().map(Value::asString).toList();
  }

  private int requestAt(int position) {
    return requestOfLabel[graph.labelOf(edges[position])];
  }

  private boolean isFor(int state, int position, int request) {
    return position < graph.endEdge(state) && requestAt(position) == request;
  }

  /** Returns the first position among a state's edges whose request is not below this one. */
  private int position(int state, int request) {
    int low = graph.firstEdge(state);
    int high = graph.endEdge(state);
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (requestAt(middle) < request) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
