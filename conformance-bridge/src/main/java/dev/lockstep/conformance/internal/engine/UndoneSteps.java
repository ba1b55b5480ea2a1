package dev.lockstep.conformance.internal.engine;

import dev.lockstep.check.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds requests that show whether a step was left undone, where no probe would: a download that a
 * reset should have discarded, say. Unlike {@link WpSuffixes}, it needs no tour beforehand.
 */
final class UndoneSteps {
  private static final int MAX_LENGTH = 4;
  private static final int MOST_DOUBTS = 400;
  private static final int MOST_KEPT = 100_000;

  /** A request with more answers or outcomes than this settles little, and is slow to follow. */
  private static final int MOST_OUTCOMES = 1_000;

  /** The device should be in one of some states, but is supposed to be in one of others. */
  private record Doubt(Belief expected, Belief supposed) {}

  /** A doubt and what each request makes of it, which many searches have in common. */
  private static final class Node {
    final Doubt doubt;
    final List<Way> ways = new ArrayList<>();
    boolean expanded;

    /** The first request that settles the doubt, or -1. */
    int settler = -1;

    /** The last search that came here. */
    long search;

    @Nullable List<Integer> suffix;

    Node(Doubt doubt) {
      this.doubt = doubt;
    }
  }

  private record Way(int request, Node next) {}

  private record Lead(Node node, List<Integer> suffix) {
    List<Integer> then(int request) {
      List<Integer> longer = new ArrayList<>(suffix);
      longer.add(request);
      return longer;
    }
  }

  private final Bench bench;
  private final Machine machine;
  private final Probes probes;
  private final @Nullable BitSet[] overlaps;
  private final BitSet everyLabel = new BitSet();
  private final BitSet alike = new BitSet();
  private final Map<Doubt, Node> nodes = new HashMap<>();
  private long searches;

  UndoneSteps(Bench bench, Probes probes) {
    this.bench = bench;
    this.machine = bench.machine();
    this.probes = probes;
    overlaps = new BitSet[machine.graph().labels()];
    everyLabel.set(0, overlaps.length);
  }

  /** Returns a shortest suffix that a device fails if it is still as before a step, or none. */
  List<Integer> suffix(Belief before, Belief after) {
    Belief supposed = lookingLike(before, after).filter(state -> !after.contains(state));
    if (supposed.isEmpty()) {
      return List.of();
    }
    if (nodes.size() > MOST_KEPT) {
      nodes.clear();
    }
    Node start = nodes.computeIfAbsent(new Doubt(after, supposed), Node::new);
    if (start.suffix == null) {
      start.suffix = search(start);
    }
    return start.suffix;
  }

  private List<Integer> search(Node start) {
    start.search = ++searches;
    int seen = 1;
    Deque<Lead> queue = new ArrayDeque<>(List.of(new Lead(start, List.of())));
    while (!queue.isEmpty() && seen < MOST_DOUBTS) {
      Lead lead = queue.remove();
      expand(lead.node());
      if (lead.node().settler >= 0) {
        return lead.then(lead.node().settler);
      }
      for (Way way : lead.node().ways) {
        if (lead.suffix().size() + 1 < MAX_LENGTH && way.next().search != searches) {
          way.next().search = searches;
          seen++;
          queue.add(new Lead(way.next(), lead.then(way.request())));
        }
      }
    }
    return List.of();
  }

  private void expand(Node node) {
    if (node.expanded) {
      return;
    }
    node.expanded = true;
    for (int request : bench.sendable(node.doubt.expected())) {
      if (machine.answers(node.doubt.supposed(), request) && !isVague(node.doubt, request)) {
        Doubt next = after(node.doubt, request);
        if (next.expected().isEmpty()) {
          node.settler = request;
          return;
        }
        if (!next.equals(node.doubt) && !next.expected().containsAll(next.supposed())) {
          node.ways.add(new Way(request, nodes.computeIfAbsent(next, Node::new)));
        }
      }
    }
  }

  private boolean isVague(Doubt doubt, int request) {
    IntPredicate clear = state -> machine.outcomes(state, request) <= MOST_OUTCOMES;
    return machine.labelsOf(request).count() > MOST_OUTCOMES
        || !doubt.expected().all(clear)
        || !doubt.supposed().all(clear);
  }

  private Doubt after(Doubt doubt, int request) {
    Belief supposed = doubt.supposed();
    alike.clear();
    for (int i = 0; i < supposed.size(); i++) {
      machine.forEachEdge(
          supposed.state(i), request, edge -> alike.or(overlapsOf(machine.graph().labelOf(edge))));
    }
    Belief next = machine.after(supposed, request, everyLabel);
    return new Doubt(lookingLike(machine.after(doubt.expected(), request, alike), next), next);
  }

  private BitSet overlapsOf(int label) {
    BitSet labels = overlaps[label];
    if (labels == null) {
      labels = overlapping(label);
      overlaps[label] = labels;
    }
    return labels;
  }

  /** Returns the labels of the same request that a device could answer in the same way. */
  private BitSet overlapping(int label) {
    Value response = machine.label(label).response();
    BitSet labels = new BitSet();
    for (int other : machine.labelsOf(machine.label(label).request()).toArray()) {
      Value its = machine.label(other).response();
      labels.set(
          other, bench.binding().accepts(response, its) || bench.binding().accepts(its, response));
    }
    return labels;
  }

  private Belief lookingLike(Belief states, Belief others) {
    int[] looks = new int[others.size()];
    Arrays.setAll(looks, i -> probes.appearance(others.state(i)));
    Arrays.sort(looks);
    return states.filter(state -> Arrays.binarySearch(looks, probes.appearance(state)) >= 0);
  }
}
