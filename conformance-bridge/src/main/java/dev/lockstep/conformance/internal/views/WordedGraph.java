package dev.lockstep.conformance.internal.views;

import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.Steps;
import dev.lockstep.conformance.internal.engine.Binding;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A whole checked graph with its states and labels in words, for stepping through by hand.
 *
 * @param variables the names of the parts of a state
 * @param states for each state, the words for each of its parts
 * @param labels for each label of the graph, what it says
 */
public record WordedGraph(
    String model,
    String title,
    StateGraph graph,
    List<String> variables,
    List<List<String>> states,
    List<Request> requests,
    List<Label> labels) {
  /**
   * A request.
   *
   * @param columns the command, and then its arguments
   * @param plain whether it is an everyday form of the command
   */
  public record Request(List<String> columns, boolean plain) {}

  /**
   * A response to a request.
   *
   * @param request an index among the requests
   * @param ways the ways that it takes at open points
   */
  public record Label(
      int request, String response, boolean refusal, List<String> rules, List<String> ways) {}

  static WordedGraph of(String model, String title, StateGraph graph, Binding words) {
    List<Value> steps = IntStream.range(0, graph.labels()).mapToObj(graph::label).toList();
    List<Value> requests =
        steps.stream().map(step -> step.field("request")).distinct().sorted().toList();
    return new WordedGraph(
        model,
        title,
        graph,
        List.copyOf(StateWords.of(graph.state(0)).keySet()),
        IntStream.range(0, graph.states())
            .mapToObj(state -> List.copyOf(StateWords.of(graph.state(state)).values()))
            .toList(),
        requests.stream()
            .map(
                request ->
                    new Request(
                        List.of(words.describe(request).split("\t")), Requests.isPlain(request)))
            .toList(),
        steps.stream().map(step -> label(step, requests, words)).toList());
  }

  private static Label label(Value step, List<Value> requests, Binding words) {
    Value request = step.field("request");
    Value response = step.field("response");
    return new Label(
        Collections.binarySearch(requests, request),
        words.describe(request, response).replace("\t", ", "),
        Projection.isRefusal(response),
        List.copyOf(Steps.tested(step).isEmpty() ? Steps.rules(step) : Steps.tested(step)),
        Steps.outcomes(step).stream().map(way -> String.join(": ", way)).toList());
  }
}
