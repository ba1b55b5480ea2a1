package dev.lockstep.conformance.internal.suites;

import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.Steps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A state graph with its requests numbered, for following a set of states through it. */
final class Chart {
  private final StateGraph graph;
  private final List<Value> requests;
  private final int[] requestOfLabel;
  private final List<Value> responses = new ArrayList<>();
  private final List<Set<String>> tested = new ArrayList<>();

  Chart(StateGraph graph, UnaryOperator<Value> rename) {
    this.graph = graph;
    List<Value> asked = new ArrayList<>();
    for (int label = 0; label < graph.labels(); label++) {
      Value step = graph.label(label);
      asked.add(rename.apply(step.field("request")));
      responses.add(step.field("response"));
      tested.add(Steps.tested(step));
    }
    requests = List.copyOf(new TreeSet<>(asked));
    requestOfLabel = asked.stream().mapToInt(this::number).toArray();
  }

  StateGraph graph() {
    return graph;
  }

  List<Value> requests() {
    return requests;
  }

  Set<Integer> initial() {
    return Arrays.stream(graph.initialStates()).boxed().collect(Collectors.toSet());
  }

  /** Returns the edges of a request from these states, or none unless every state answers it. */
  List<Integer> edges(Set<Integer> states, Value request) {
    int number = number(request);
    List<Integer> edges = new ArrayList<>();
    for (int state : states) {
      int before = edges.size();
      for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
        if (requestOfLabel[graph.labelOf(edge)] == number) {
          edges.add(edge);
        }
      }
      if (edges.size() == before) {
        return List.of();
      }
    }
    return edges;
  }

  /** Returns the requests that lead out of a state by some edge, in order. */
  List<Value> waysOut(int state) {
    return IntStream.range(graph.firstEdge(state), graph.endEdge(state))
        .filter(edge -> graph.target(edge) != state)
        .map(edge -> requestOfLabel[graph.labelOf(edge)])
        .distinct()
        .sorted()
        .mapToObj(requests::get)
        .toList();
  }

  Value response(int edge) {
    return responses.get(graph.labelOf(edge));
  }

  SortedSet<Value> responses(List<Integer> edges) {
    return edges.stream().map(this::response).collect(Collectors.toCollection(TreeSet::new));
  }

  /** Returns the rules that an edge puts to the test. */
  Set<String> tested(int edge) {
    return tested.get(graph.labelOf(edge));
  }

  /** Returns where those edges lead whose response passes a test. */
  Set<Integer> after(List<Integer> edges, Predicate<Value> response) {
    return edges.stream()
        .filter(edge -> response.test(response(edge)))
        .map(graph::target)
        .collect(Collectors.toSet());
  }

  private int number(Value request) {
    return Collections.binarySearch(requests, request);
  }
}
