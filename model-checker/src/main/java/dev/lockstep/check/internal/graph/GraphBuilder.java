package dev.lockstep.check.internal.graph;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.Value;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Collects states and transitions from any number of threads, and numbers them canonically at the
 * end.
 */
public final class GraphBuilder {
  /** The variable whose new value labels a transition. */
  public static final String STEP = "step";

  /** What a state costs beyond its edges: its fingerprint, its arrays and its place in the sort. */
  private static final int BYTES_A_STATE = 100;

  /** Half the heap, which leaves TLC room to work, and no more edges than an array can hold. */
  private static final long LIMIT = Math.min(Runtime.getRuntime().maxMemory() / 2, 15L << 30);

  private final List<String> variables;
  private final List<String> columns;
  private final Runnable tooLarge;
  private final ValuePacker values = new ValuePacker();
  private final IntList initial = new IntList();
  private final AtomicLong bytes = new AtomicLong();
  private final Queue<Share> shares = new ConcurrentLinkedQueue<>();

  /**
   * Begins a graph.
   *
   * @param tooLarge ends the work, while that is quick and the collector still has room
   */
  public GraphBuilder(Collection<String> allVariables, Runnable tooLarge) {
    this(
        allVariables.stream().filter(name -> !name.equals(STEP)).toList(),
        allVariables.contains(STEP),
        tooLarge);
  }

  private GraphBuilder(List<String> shown, boolean hasSteps, Runnable tooLarge) {
    this.tooLarge = tooLarge;
    variables = shown.stream().sorted().toList();
    columns =
        Stream.concat(variables.stream(), Stream.of(STEP).filter(unused -> hasSteps)).toList();
  }

  /** Begins a graph in which a variable called {@code step} is like any other. */
  public static GraphBuilder withoutSteps(List<String> variables, Runnable tooLarge) {
    return new GraphBuilder(variables, false, tooLarge);
  }

  /**
   * Returns the variables and then {@code step}, which orders the states of a model that has no
   * VIEW.
   */
  public List<String> columns() {
    return columns;
  }

  /** Returns the offset by which a value is known in this graph. */
  public int offsetOf(Value value) {
    return values.add(value);
  }

  public void addInitial(int state) {
    initial.add(state);
  }

  /** Writes the graph of a finished search. */
  public void write(Path file, long distinctStates) throws IOException {
    shares.forEach(Share::closeEdges);
    ValueTable table = new ValueTable(values.words());
    int[] rows = rows(Math.toIntExact(distinctStates));
    int[] states =
        sorted(IntStream.range(0, (int) distinctStates), (a, b) -> compareRows(table, rows, a, b));
    int[] stateRank = new int[states.length];
    IntStream.range(0, states.length).forEach(rank -> stateRank[states[rank]] = rank);
    BitSet used = new BitSet();
    long[][] edges = edgesBySource(states.length, used);
    int[] labels = sorted(used.stream(), table::compare);
    int[] labelRank = new int[used.length()];
    IntStream.range(0, labels.length).forEach(rank -> labelRank[labels[rank]] = rank);

    int[] first = new int[states.length + 1];
    for (int rank = 0; rank < states.length; rank++) {
      first[rank + 1] = first[rank] + renumber(edges[states[rank]], labelRank, stateRank);
    }
    try (GraphFile.Writer out = new GraphFile.Writer(file)) {
      out.names(variables);
      out.integers(values.words().size(), values.words()::get);
      int width = variables.size();
      out.integers(
          Math.multiplyExact(states.length, width),
          i -> rows[states[i / width] * columns.size() + i % width]);
      out.integers(labels.length, i -> labels[i]);
      int[] starts =
          IntStream.range(0, initial.size()).map(i -> stateRank[initial.get(i)]).sorted().toArray();
      out.integers(starts.length, i -> starts[i]);
      out.integers(first.length, i -> first[i]);
      for (int rank = 0; rank < states.length; rank++) {
        out.edges(edges[states[rank]], first[rank + 1] - first[rank]);
      }
    }
  }

  /** Returns the offsets of the values of each state in turn. */
  private int[] rows(int states) {
    int width = columns.size();
    int[] rows = new int[Math.multiplyExact(states, width)];
    int found = 0;
    for (Share own : shares) {
      for (int at = 0; at < own.rows.size(); at += 1 + width, found++) {
        for (int column = 0; column < width; column++) {
          rows[own.rows.get(at) * width + column] = own.rows.get(at + 1 + column);
        }
      }
      own.rows = new IntList();
    }
    if (found != states) {
      throw CheckerException.failure("TLC found " + states + " states, but handed over " + found);
    }
    return rows;
  }

  private int compareRows(ValueTable table, int[] rows, int a, int b) {
    int width = columns.size();
    int order = 0;
    for (int column = 0; column < width && order == 0; column++) {
      order = table.compare(rows[a * width + column], rows[b * width + column]);
    }
    return order;
  }

  /** Returns the edges of each state, and marks the offsets of their labels. */
  private long[][] edgesBySource(int states, BitSet labels) {
    long[][] edges = new long[states][];
    Arrays.fill(edges, new long[0]);
    for (Share own : shares) {
      for (int i = 0; i < own.edges.size(); i++) {
        int source = own.sources.get(i);
        if (source == FingerprintTable.ABSENT || edges[source].length > 0) {
          throw CheckerException.failure("TLC explored a state that it had not found, or twice");
        }
        edges[source] = own.edges.get(i);
        for (long edge : edges[source]) {
          labels.set(PackedGraph.labelIn(edge));
        }
      }
    }
    return edges;
  }

  /** Puts a state's distinct edges first, in their final numbers and order, and counts them. */
  private static int renumber(long[] edges, int[] labelRank, int[] stateRank) {
    for (int i = 0; i < edges.length; i++) {
      edges[i] =
          PackedGraph.edge(
              labelRank[PackedGraph.labelIn(edges[i])], stateRank[PackedGraph.targetIn(edges[i])]);
    }
    Arrays.sort(edges);
    int kept = 0;
    for (long edge : edges) {
      if (kept == 0 || edge != edges[kept - 1]) {
        edges[kept++] = edge;
      }
    }
    return kept;
  }

  private static int[] sorted(IntStream numbers, Comparator<Integer> order) {
    return numbers.boxed().sorted(order).mapToInt(Integer::intValue).toArray();
  }

  /** Returns a place for what one thread collects. */
  public Share newShare() {
    Share own = new Share();
    shares.add(own);
    return own;
  }

  private void spend(long more) {
    if (bytes.addAndGet(more) > LIMIT) {
      tooLarge.run();
    }
  }

  /** What one thread has collected. */
  public final class Share {
    /** The number of each new state, followed by the offsets of its values. */
    private IntList rows = new IntList();

    private final IntList sources = new IntList();
    private final List<long[]> edges = new ArrayList<>();
    private long[] open = new long[64];
    private int openCount;
    private int source;

    /** Adds a state, given the offset of its value in each column. */
    public void addState(int number, IntUnaryOperator offsetInColumn) {
      rows.add(number);
      for (int column = 0; column < columns.size(); column++) {
        rows.add(offsetInColumn.applyAsInt(column));
      }
      spend(BYTES_A_STATE + 2L * Integer.BYTES * columns.size());
    }

    /** Begins the edges of a state. */
    public void leave(int state) {
      closeEdges();
      source = state;
    }

    public void addEdge(int labelOffset, int target) {
      if (openCount == open.length) {
        open = Arrays.copyOf(open, 2 * openCount);
      }
      open[openCount++] = PackedGraph.edge(labelOffset, target);
    }

    private void closeEdges() {
      if (openCount > 0) {
        spend((long) Long.BYTES * openCount);
        sources.add(source);
        edges.add(Arrays.copyOf(open, openCount));
        openCount = 0;
      }
    }
  }
}
