package dev.lockstep.conformance.internal.engine;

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
    Set<Value> responses = machine.responses(doubt.supposed(), request);
    Belief supposed = machine.after(doubt.supposed(), request, label -> true);
    Belief expected =
        machine.after(
            doubt.expected(),
            request,
            label -> responses.stream().anyMatch(response -> overlap(machine.label(label).response(), response)));
    return new Doubt(lookingLike(expected, supposed), supposed);
  }

  private boolean overlap(Value one, Value other) {
    return bench.binding().accepts(one, other) || bench.binding().accepts(other, one);
  }

  private Belief lookingLike(Belief states, Belief others) {
    Set<Integer> looks = others.states().mapToObj(probes::appearance).collect(Collectors.toSet());
    return states.filter(state -> looks.contains(probes.appearance(state)));
  }
}
