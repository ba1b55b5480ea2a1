package dev.lockstep.check;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Every reachable state and transition of a TLC model.
 *
 * <p>States, edges and labels are numbered from 0. States and labels are in the order of their
 * values, and the edges of a state in the order of label and then target, so the numbers depend on
 * the model alone. Self-loops and parallel edges with different labels are kept.
 *
 * <pre>{@code
 * for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
 *   visit(graph.label(graph.labelOf(edge)), graph.target(edge));
 * }
 * }</pre>
 */
public final class StateGraph {
  private final List<String> variables;
  private final List<List<Value>> states;
  private final List<Value> labels;
  private final int[] initial;
  private final int[] firstEdge;
  private final int[] target;
  private final int[] labelOf;

  StateGraph(
      List<String> variables,
      List<List<Value>> states,
      List<Value> labels,
      int[] initial,
      int[] firstEdge,
      int[] target,
      int[] labelOf) {
    this.variables = variables;
    this.states = states;
    this.labels = labels;
    this.initial = initial;
    this.firstEdge = firstEdge;
    this.target = target;
    this.labelOf = labelOf;
  }

  public int states() {
    return states.size();
  }

  public int transitions() {
    return target.length;
  }

  /** Returns the initial states, in ascending order. */
  public int[] initialStates() {
    return initial.clone();
  }

  /** Returns the variables of a state, other than {@code step}. */
  public Map<String, Value> state(int state) {
    List<Value> values = states.get(state);
    Map<String, Value> named = new LinkedHashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      named.put(variables.get(i), values.get(i));
    }
    return Collections.unmodifiableMap(named);
  }

  /** Returns the first edge that leaves a state. */
  public int firstEdge(int state) {
    return firstEdge[Objects.checkIndex(state, states())];
  }

  /** Returns one more than the last edge that leaves a state. */
  public int endEdge(int state) {
    return firstEdge[Objects.checkIndex(state, states()) + 1];
  }

  public int target(int edge) {
    return target[edge];
  }

  /** Returns the number of an edge's label. */
  public int labelOf(int edge) {
    return labelOf[edge];
  }

  /** Returns the number of distinct labels. */
  public int labels() {
    return labels.size();
  }

  /**
   * Returns a label: the value that its edges give to the variable {@code step}, or in a model
   * without that variable, the name of their action as a string.
   */
  public Value label(int labelId) {
    return labels.get(labelId);
  }

  void write(Encoder out) {
    out.list(variables, out::string);
    out.list(states, state -> out.list(state, out::value));
    out.list(labels, out::value);
    out.integers(initial);
    out.integers(firstEdge);
    out.integers(target);
    out.integers(labelOf);
  }

  static StateGraph read(Decoder in) {
    return new StateGraph(
        in.list(in::string),
        in.list(() -> in.list(in::value)),
        in.list(in::value),
        in.integers(),
        in.integers(),
        in.integers(),
        in.integers());
  }
}
