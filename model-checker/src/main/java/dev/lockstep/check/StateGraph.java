package dev.lockstep.check;

import dev.lockstep.check.internal.graph.PackedGraph;
import dev.lockstep.check.internal.graph.ValueTable;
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
  private final ValueTable values;

  /** The offsets of the values of each state in turn. */
  private final int[] rows;

  private final List<Value> labels;
  private final int[] initial;
  private final int[] firstEdge;
  private final long[] edges;

  StateGraph(PackedGraph packed) {
    variables = packed.variables();
    values = packed.values();
    rows = packed.rows();
    labels = packed.labels();
    initial = packed.initial();
    firstEdge = packed.firstEdge();
    edges = packed.edges();
  }

  public int states() {
    return firstEdge.length - 1;
  }

  public int transitions() {
    return edges.length;
  }

  /** Returns the initial states, in ascending order. */
  public int[] initialStates() {
    return initial.clone();
  }

  /** Returns the variables of a state, other than {@code step}. */
  public Map<String, Value> state(int state) {
    int row = Objects.checkIndex(state, states()) * variables.size();
    Map<String, Value> named = new LinkedHashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      named.put(variables.get(i), values.get(rows[row + i]));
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
    return PackedGraph.targetIn(edges[edge]);
  }

  /** Returns the number of an edge's label. */
  public int labelOf(int edge) {
    return PackedGraph.labelIn(edges[edge]);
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
}
