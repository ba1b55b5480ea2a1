package dev.lockstep.check.internal.graph;

import dev.lockstep.check.Value;
import java.util.List;

/**
 * The arrays of a {@link StateGraph}.
 *
 * @param rows the offsets of the values of each state in turn
 */
@SuppressWarnings("ArrayRecordComponent") // Neither compared nor changed.
public record PackedGraph(
    List<String> variables,
    ValueTable values,
    int[] rows,
    List<Value> labels,
    int[] initial,
    int[] firstEdge,
    long[] edges) {
  /** Packs an edge into one word, which sorts by label and then by target. */
  static long edge(int label, int target) {
    return ((long) label << Integer.SIZE) | target;
  }

  public static int labelIn(long edge) {
    return (int) (edge >> Integer.SIZE);
  }

  public static int targetIn(long edge) {
    return (int) edge;
  }
}
