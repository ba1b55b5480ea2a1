package dev.lockstep.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tlc2.TLCGlobals;
import tlc2.tool.Action;
import tlc2.tool.TLCState;
import tlc2.tool.Worker;
import tlc2.tool.impl.FastTool;
import tlc2.value.IValue;
import tlc2.value.impl.StringValue;
import util.UniqueString;

/** Collects transitions from TLC's workers, and numbers them canonically at the end. */
final class GraphCapture {
  private static final String STEP = "step";

  private final List<String> variables;
  private final @Nullable UniqueString step;
  private final Interned<List<Value>> states = new Interned<>();
  private final Interned<Value> labels = new Interned<>();
  private final Map<Value, Value> shared = new ConcurrentHashMap<>();
  private final List<Integer> initial = new ArrayList<>();
  private final Edges[] edges = new Edges[TLCGlobals.getNumWorkers()];

  GraphCapture(FastTool tool) {
    List<String> all =
        Arrays.stream(tool.getSpecProcessor().getVariablesNodes())
            .map(variable -> variable.getName().toString())
            .sorted()
            .toList();
    variables = all.stream().filter(name -> !name.equals(STEP)).toList();
    step = all.contains(STEP) ? UniqueString.of(STEP) : null;
    Arrays.setAll(edges, worker -> new Edges());
  }

  void addInitial(TLCState state) {
    initial.add(idOf(state));
  }

  @SuppressWarnings("ReferenceEquality") // A worker passes one object for all edges of a state.
  void addTransition(TLCState from, TLCState to, Action action) {
    Edges own = edges[((Worker) Thread.currentThread()).myGetId()];
    if (own.from != from) {
      own.from = from;
      own.source = idOf(from);
    }
    IValue label = step != null ? to.lookup(step) : new StringValue(action.getName());
    own.add(labels.idOf(Fingerprints.of(label), () -> TlcValues.value(label)), idOf(to));
  }

  /** The values end with {@code step}, which orders the states of a model that has no VIEW. */
  private int idOf(TLCState state) {
    return states.idOf(
        state.fingerPrint(),
        () ->
            Stream.concat(variables.stream().map(UniqueString::of), Stream.ofNullable(step))
                .map(
                    name ->
                        shared.computeIfAbsent(TlcValues.value(state.lookup(name)), value -> value))
                .toList());
  }

  StateGraph finish(long distinctStates) {
    List<List<Value>> sortedStates = new ArrayList<>();
    List<Value> sortedLabels = new ArrayList<>();
    int[] stateRank = states.sortInto(sortedStates, ValueOrder::lexically);
    int[] labelRank = labels.sortInto(sortedLabels, Comparator.naturalOrder());
    if (sortedStates.size() != distinctStates) {
      throw CheckerException.failure(
          "TLC found " + distinctStates + " states, but handed over " + sortedStates.size());
    }
    int[] first = new int[sortedStates.size() + 1];
    long[] grouped = groupBySource(first, stateRank, labelRank);
    int kept = 0;
    for (int state = 0; state < sortedStates.size(); state++) {
      int start = first[state];
      Arrays.sort(grouped, start, first[state + 1]);
      first[state] = kept;
      for (int edge = start; edge < first[state + 1]; edge++) {
        if (edge == start || grouped[edge] != grouped[kept - 1]) {
          grouped[kept++] = grouped[edge];
        }
      }
    }
    first[sortedStates.size()] = kept;
    return new StateGraph(
        variables,
        sortedStates.stream().map(state -> state.subList(0, variables.size())).toList(),
        sortedLabels,
        initial.stream().mapToInt(id -> stateRank[id]).sorted().toArray(),
        first,
        Arrays.stream(grouped, 0, kept).mapToInt(edge -> (int) edge).toArray(),
        Arrays.stream(grouped, 0, kept).mapToInt(edge -> (int) (edge >> 32)).toArray());
  }

  /** Returns the edges as label and target in one word, and sets where each state's begin. */
  private long[] groupBySource(int[] first, int[] stateRank, int[] labelRank) {
    for (Edges own : edges) {
      for (int i = 0; i < own.size; i += 3) {
        first[stateRank[own.triples[i]] + 1]++;
      }
    }
    Arrays.parallelPrefix(first, Math::addExact);
    int[] next = first.clone();
    long[] grouped = new long[first[first.length - 1]];
    for (Edges own : edges) {
      for (int i = 0; i < own.size; i += 3) {
        grouped[next[stateRank[own.triples[i]]]++] =
            ((long) labelRank[own.triples[i + 1]] << 32) | stateRank[own.triples[i + 2]];
      }
    }
    return grouped;
  }

  /** One worker's edges, as source, label and target. */
  private static final class Edges {
    private @Nullable TLCState from;
    private int source;
    private int[] triples = new int[3 * 1024];
    private int size;

    void add(int label, int target) {
      if (size == triples.length) {
        triples = Arrays.copyOf(triples, Math.multiplyExact(size, 2));
      }
      triples[size++] = source;
      triples[size++] = label;
      triples[size++] = target;
    }
  }

  /** Things numbered by fingerprint in order of arrival, and converted only when new. */
  private static final class Interned<T> {
    private record Numbered<T>(int id, T thing) {}

    private final Map<Long, Numbered<T>> known = new ConcurrentHashMap<>();
    private final AtomicInteger count = new AtomicInteger();

    int idOf(long fingerprint, Supplier<T> thing) {
      Numbered<T> numbered = known.get(fingerprint);
      if (numbered == null) {
        numbered =
            known.computeIfAbsent(
                fingerprint, unused -> new Numbered<>(count.getAndIncrement(), thing.get()));
      }
      return numbered.id();
    }

    /** Adds the things to a list in order, and returns the place there of each id. */
    int[] sortInto(List<T> sorted, Comparator<T> order) {
      int[] rank = new int[count.get()];
      for (Numbered<T> numbered :
          known.values().stream().sorted(Comparator.comparing(Numbered::thing, order)).toList()) {
        rank[numbered.id()] = sorted.size();
        sorted.add(numbered.thing());
      }
      return rank;
    }
  }
}
