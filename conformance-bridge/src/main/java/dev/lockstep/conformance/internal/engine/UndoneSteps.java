package dev.lockstep.conformance.internal.engine;

import java.util.BitSet;
import dev.lockstep.check.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Finds requests that show whether a step was left undone, where no probe would: a download that a
 * reset should have discarded, say. Unlike {@link WpSuffixes}, it needs no tour beforehand.
 */
final class UndoneSteps {
  private static final int MAX_LENGTH = 4;
  private static final int MOST_DOUBTS = 400;

  /** The device should be in one of some states, but is supposed to be in one of others. */
  private record Doubt(Belief expected, Belief supposed) {}

  private record Lead(Doubt doubt, List<Integer> suffix) {}

  private final Bench bench;
  private final Machine machine;
  private final Probes probes;
  private final Map<Integer, BitSet> overlaps = new HashMap<>();
  private final Map<Doubt, List<Integer>> suffixes = new HashMap<>();

  UndoneSteps(Bench bench, Probes probes) {
    this.bench = bench;
    this.machine = bench.machine();
    this.probes = probes;
  }

  /** Returns a shortest suffix that a device fails if it is still as before a step, or none. */
  List<Integer> suffix(Belief before, Belief after) {
    Belief supposed = lookingLike(before, after).filter(state -> !after.contains(state));
    return supposed.isEmpty() ? List.of() : suffixes.computeIfAbsent(new Doubt(after, supposed), this::search);
  }

  private List<Integer> search(Doubt start) {
    Set<Doubt> seen = new HashSet<>(Set.of(start));
    Deque<Lead> queue = new ArrayDeque<>(List.of(new Lead(start, List.of())));
    while (!queue.isEmpty() && seen.size() < MOST_DOUBTS) {
      Lead lead = queue.remove();
      for (int request : bench.sendable(lead.doubt().expected())) {
        if (!machine.answers(lead.doubt().supposed(), request)) {
          continue;
        }
        Doubt next = after(lead.doubt(), request);
        List<Integer> suffix = new ArrayList<>(lead.suffix());
        suffix.add(request);
        if (next.expected().isEmpty()) {
          return suffix;
        }
        if (suffix.size() < MAX_LENGTH && !next.expected().containsAll(next.supposed()) && seen.add(next)) {
          queue.add(new Lead(next, suffix));
        }
      }
    }
    return List.of();
  }

  private Doubt after(Doubt doubt, int request) {
    BitSet alike = new BitSet();
    machine.edges(doubt.supposed(), request).map(machine.graph()::labelOf).distinct().forEach(label -> alike.or(overlaps.computeIfAbsent(label, this::overlapping)));
    Belief supposed = machine.after(doubt.supposed(), request, label -> true);
    Belief expected = machine.after(doubt.expected(), request, alike::get);
    return new Doubt(lookingLike(expected, supposed), supposed);
  }

  /** Returns the labels of the same request that a device could answer in the same way. */
  private BitSet overlapping(int label) {
    Value response = machine.label(label).response();
    BitSet labels = new BitSet();
    for (int other : machine.labelsOf(machine.label(label).request()).toArray()) {
      Value its = machine.label(other).response();
      labels.set(other, bench.binding().accepts(response, its) || bench.binding().accepts(its, response));
    }
    return labels;
  }

  private Belief lookingLike(Belief states, Belief others) {
    BitSet looks = new BitSet();
    others.states().forEach(state -> looks.set(probes.appearance(state)));
    return states.filter(state -> looks.get(probes.appearance(state)));
  }
}
