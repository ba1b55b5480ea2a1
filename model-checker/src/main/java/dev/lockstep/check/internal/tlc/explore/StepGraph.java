package dev.lockstep.check.internal.tlc.explore;

import dev.lockstep.check.ActionSteps;
import dev.lockstep.check.Value;
import dev.lockstep.check.internal.graph.GraphBuilder;
import dev.lockstep.check.internal.process.ChildMain;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import tlc2.tool.TLCState;

/**
 * The graph against which a model is replayed. A state beyond a constraint is in it, with no edges.
 * Silent steps are folded into the others: any number may come before a request, and after it.
 */
final class StepGraph {
  private static final int SILENT = -1;
  private static final int EDGES_A_STATE = 40;

  /** A large model has refusals for only some of its disabled requests, which vary by state. */
  private static final int MOST_REFUSALS = 2_000_000;

  private static final int FEWEST_REFUSALS_A_STATE = 8;

  private final Successors model;
  private final long mostStates;
  private final List<TLCState> states = new ArrayList<>();
  private final Map<Long, Integer> numbers = new HashMap<>();
  private final BitSet inside = new BitSet();
  private final Deque<Integer> queue = new ArrayDeque<>();
  private final BitSet starts = new BitSet();

  /** For each state that has been explored, the label and the target of each edge in turn. */
  private final Map<Integer, int[]> edges = new HashMap<>();

  private final List<Value> labels = new ArrayList<>();
  private final Map<Value, Integer> labelNumbers = new HashMap<>();
  private final SortedSet<Value> requests = new TreeSet<>();
  private long edgeCount;

  StepGraph(Successors model, int mostStates) {
    this.model = model;
    this.mostStates = mostStates;
  }

  /**
   * Explores the model and writes its graph, unless it turns out to be too large.
   *
   * @param guards whether a disabled action is to have a refusal
   */
  boolean write(Path file, boolean guards) throws IOException {
    ChildMain.reportProgress(() -> new long[] {states.size(), edgeCount, queue.size()});
    model.initial().forEach(start -> starts.set(reach(start)));
    while (!queue.isEmpty() && fits()) {
      explore(queue.remove());
    }
    if (!fits()) {
      return false;
    }
    boolean byActions = !model.outline().actions().isEmpty();
    List<String> variables = model.outline().variables();
    GraphBuilder graph =
        byActions
            ? GraphBuilder.withoutSteps(variables, ChildMain::endOutOfMemory)
            : new GraphBuilder(variables, ChildMain::endOutOfMemory);
    int[] offsets = labels.stream().mapToInt(graph::offsetOf).toArray();
    Refusals refusals =
        new Refusals(graph, guards && byActions ? List.copyOf(requests) : List.of());
    GraphBuilder.Share share = graph.newShare();
    starts.stream()
        .boxed()
        .flatMap(state -> closure(state).stream())
        .distinct()
        .forEach(graph::addInitial);
    edgeCount = 0;
    for (int state = 0; state < states.size() && fits(); state++) {
      List<Value> values = model.values(states.get(state));
      share.addState(
          state,
          column -> graph.offsetOf(values.get(variables.indexOf(graph.columns().get(column)))));
      share.leave(state);
      if (closure(state).stream().allMatch(edges::containsKey)) {
        addEdges(state, offsets, share);
        refusals.add(state, share);
      }
    }
    if (fits()) {
      graph.write(file, states.size());
    }
    return fits();
  }

  private boolean fits() {
    return edges.size() + queue.size() <= mostStates && edgeCount <= EDGES_A_STATE * mostStates;
  }

  private void explore(int state) {
    IntStream.Builder found = IntStream.builder();
    for (Successors.Transition each : model.from(states.get(state), "")) {
      Value step = each.step();
      int label = step == null ? SILENT : labelOf(step);
      if (step == null || !isRefusal(step)) {
        found.add(label).add(reach(each));
        edgeCount++;
      }
    }
    edges.put(state, found.build().toArray());
  }

  private boolean isRefusal(Value step) {
    return !model.outline().actions().isEmpty()
        && step.field("response").equals(ActionSteps.REFUSED);
  }

  private int labelOf(Value step) {
    return labelNumbers.computeIfAbsent(
        step,
        unused -> {
          requests.add(step.field("request"));
          labels.add(step);
          return labels.size() - 1;
        });
  }

  private int reach(Successors.Transition transition) {
    int number =
        numbers.computeIfAbsent(
            model.fingerprint(transition.target()),
            unused -> {
              states.add(transition.target());
              return states.size() - 1;
            });
    if (transition.inside() && !inside.get(number)) {
      inside.set(number);
      queue.add(number);
    }
    return number;
  }

  private void addEdges(int state, int[] offsets, GraphBuilder.Share share) {
    for (int source : closure(state)) {
      int[] own = edgesOf(source);
      for (int at = 0; at < own.length; at += 2) {
        for (int target : own[at] == SILENT ? Set.<Integer>of() : closure(own[at + 1])) {
          share.addEdge(offsets[own[at]], target);
          edgeCount++;
        }
      }
    }
  }

  /** Returns a state, and those that silent steps lead to. */
  private Set<Integer> closure(int state) {
    Set<Integer> reached = new HashSet<>(List.of(state));
    for (Deque<Integer> open = new ArrayDeque<>(reached); !open.isEmpty(); ) {
      int[] own = edgesOf(open.remove());
      for (int at = 0; at < own.length; at += 2) {
        if (own[at] == SILENT && reached.add(own[at + 1])) {
          open.add(own[at + 1]);
        }
      }
    }
    return reached;
  }

  private int[] edgesOf(int state) {
    return edges.getOrDefault(state, new int[0]);
  }

  /** Gives a state a loop for each request that it has no edge for. */
  private final class Refusals {
    private final int[] offsets;
    private final int[] requestOfLabel;
    private final int each;
    private int next;

    Refusals(GraphBuilder graph, List<Value> all) {
      offsets = all.stream().map(ActionSteps::refused).mapToInt(graph::offsetOf).toArray();
      requestOfLabel =
          labels.stream()
              .mapToInt(step -> Collections.binarySearch(all, step.field("request")))
              .toArray();
      each =
          Math.min(
              all.size(),
              Math.max(FEWEST_REFUSALS_A_STATE, MOST_REFUSALS / Math.max(1, edges.size())));
    }

    void add(int state, GraphBuilder.Share share) {
      BitSet enabled = new BitSet();
      int[] own = edgesOf(state);
      for (int at = 0; at < own.length && each > 0; at += 2) {
        enabled.set(requestOfLabel[own[at]]);
      }
      // A test starts without knowing which of the initial states it is in.
      for (int left = starts.get(state) ? offsets.length : each; left > 0; left--) {
        next = (next + 1) % offsets.length;
        if (!enabled.get(next)) {
          share.addEdge(offsets[next], state);
        }
      }
    }
  }
}
