package dev.lockstep.conformance.tools.results;

import dev.lockstep.check.StateGraph;
import java.util.List;

/**
 * A whole checked graph with its states and labels in words, for stepping through by hand.
 *
 * @param variables the names of the parts of a state
 * @param states for each state, the words for each of its parts
 * @param labels for each label of the graph, what it says
 */
public record WordedGraph(
    String model,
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
   * @param offered whether a reader may send it
   * @param statement the line of a script that sends it, if it is offered and there is one
   */
  public record Request(List<String> columns, boolean plain, boolean offered, String statement) {}

  /**
   * A response to a request.
   *
   * @param request an index among the requests
   * @param ways the ways that it takes at open points
   */
  public record Label(
      int request, String response, boolean refusal, List<String> rules, List<String> ways) {}
}
