package dev.lockstep.conformance.internal.strategy.suffix;

import dev.lockstep.conformance.internal.automaton.Belief;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.online.Probes;
import dev.lockstep.conformance.internal.online.TestHarness;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Extends {@link UndoneSteps} to a step of which a probe shows only a part, by supposing that one
 * variable is still as before. The model may have no such state until a step later: it knows no
 * disabled controller with an image, but an enabled one.
 */
public final class UndoneParts {
  private record Change(Belief before, Belief after) {}

  private final TestHarness bench;
  private final MealyMachine machine;
  private final UndoneSteps undone;
  private final Map<Change, List<Integer>> suffixes = new HashMap<>();
  private final Map<Integer, Set<String>> changes = new HashMap<>();

  public UndoneParts(TestHarness bench, Probes probes) {
    this.bench = bench;
    this.machine = bench.machine();
    this.undone = new UndoneSteps(bench, probes);
  }

  /** Returns a suffix that a device fails if it left a step or some part of it undone, or none. */
  public List<Integer> suffix(Belief before, Belief after) {
    List<Integer> whole = undone.suffix(before, after);
    return !whole.isEmpty() || before.equals(after)
        ? whole
        : suffixes.computeIfAbsent(new Change(before, after), this::search);
  }

  private List<Integer> search(Change change) {
    int old = change.before().state(0);
    for (String name : machine.variables().difference(old, change.after().state(0))) {
      Belief supposed = keeping(change.after(), name, old);
      List<Integer> suffix =
          supposed.isEmpty()
              ? aStepLater(change.after(), name, old)
              : undone.suffix(supposed, change.after());
      if (!suffix.isEmpty()) {
        return suffix;
      }
    }
    return List.of();
  }

  /** The step between must be one that would not put the variable right. */
  private List<Integer> aStepLater(Belief after, String name, int old) {
    for (int request : bench.sendable(after)) {
      Belief next = machine.after(after, request);
      if (!next.equals(after) && !everChangedBy(request).contains(name)) {
        List<Integer> rest = undone.suffix(keeping(next, name, old), next);
        if (!rest.isEmpty()) {
          return Stream.concat(Stream.of(request), rest.stream()).toList();
        }
      }
    }
    return List.of();
  }

  private Set<String> everChangedBy(int request) {
    return changes.computeIfAbsent(
        request,
        unused -> {
          Set<String> names = new HashSet<>();
          for (int state = 0; state < machine.graph().states(); state++) {
            int from = state;
            machine.forEachEdge(
                from,
                request,
                edge ->
                    names.addAll(
                        machine.variables().difference(from, machine.graph().target(edge))));
          }
          return names;
        });
  }

  /**
   * Returns the states of the model that are like some, but for a variable that is as in another.
   */
  private Belief keeping(Belief states, String name, int other) {
    return Belief.of(
        states
            .states()
            .map(state -> machine.variables().with(state, name, other))
            .filter(state -> state >= 0)
            .toArray());
  }
}
