package dev.lockstep.conformance.internal.strategy.suffix;

import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.automaton.Belief;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.automaton.Pairs;
import dev.lockstep.conformance.internal.online.Probes;
import dev.lockstep.conformance.internal.online.TestHarness;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds requests that show whether a step was left undone, where no probe would: a download that a
 * reset should have discarded, say. Unlike {@code WpSuffixes}, it needs no tour beforehand.
 */
public final class UndoneSteps implements SuffixSearch.Doubts<UndoneSteps.Doubt> {
  private static final int MAX_LENGTH = 4;
  private static final int MOST_DOUBTS = 400;

  /** A request with more answers or outcomes than this settles little, and is slow to follow. */
  private static final int MOST_OUTCOMES = 1_000;

  /** The device should be in one of some states, but is supposed to be in one of others. */
  record Doubt(Belief expected, Belief supposed) {}

  private final TestHarness bench;
  private final MealyMachine machine;
  private final Probes probes;
  private final @Nullable BitSet[] overlaps;
  private final BitSet vague = new BitSet();
  private final BitSet alike = new BitSet();
  private final SuffixSearch<Doubt> search = new SuffixSearch<>(this, MAX_LENGTH, MOST_DOUBTS);

  public UndoneSteps(TestHarness bench, Probes probes) {
    this.bench = bench;
    this.machine = bench.machine();
    this.probes = probes;
    overlaps = new BitSet[machine.graph().labels()];
    for (int request = 0; request < machine.requests(); request++) {
      vague.set(request, machine.labelsOf(request).count() > MOST_OUTCOMES);
    }
  }

  /** Returns a shortest suffix that a device fails if it is still as before a step, or none. */
  public List<Integer> suffix(Belief before, Belief after) {
    Belief supposed = lookingLike(before, after).filter(state -> !after.contains(state));
    return supposed.isEmpty() ? List.of() : search.suffix(new Doubt(after, supposed));
  }

  @Override
  public int[] requests(Doubt doubt) {
    return bench.sendable(doubt.expected());
  }

  @Override
  public @Nullable Doubt after(Doubt doubt, int request) {
    if (vague.get(request)
        || !isClear(doubt.supposed(), request)
        || !isClear(doubt.expected(), request)) {
      return null;
    }
    Belief next = machine.after(doubt.supposed(), request);
    Belief expected = machine.after(doubt.expected(), request, alike(doubt.supposed(), request));
    return new Doubt(lookingLike(expected, next), next);
  }

  @Override
  public boolean isSettled(Doubt doubt) {
    return doubt.expected().isEmpty();
  }

  /** Looks only at the first state of each side, and the first edge of the supposed one. */
  @Override
  public boolean maySettle(Doubt doubt, int request) {
    Pairs pairs = machine.pairs();
    StateGraph graph = machine.graph();
    int supposed = pairs.of(doubt.supposed().state(0), request);
    if (supposed < 0 || vague.get(request)) {
      return false;
    }
    BitSet answer = overlapsOf(graph.labelOf(pairs.edge(supposed, 0)));
    int look = probes.appearance(graph.target(pairs.edge(supposed, 0)));
    int expected = pairs.of(doubt.expected().state(0), request);
    for (int outcome = pairs.outcomes(expected) - 1; outcome >= 0; outcome--) {
      int edge = pairs.edge(expected, outcome);
      if (answer.get(graph.labelOf(edge)) && probes.appearance(graph.target(edge)) == look) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean isMoot(Doubt doubt) {
    return doubt.expected().containsAll(doubt.supposed());
  }

  /** Returns whether each of these states answers a request, in few enough ways. */
  private boolean isClear(Belief belief, int request) {
    for (int i = 0; i < belief.size(); i++) {
      int outcomes = machine.outcomes(belief.state(i), request);
      if (outcomes == 0 || outcomes > MOST_OUTCOMES) {
        return false;
      }
    }
    return true;
  }

  /** Returns the labels that accept what a device in one of these states could answer. */
  private BitSet alike(Belief belief, int request) {
    Pairs pairs = machine.pairs();
    alike.clear();
    for (int i = 0, last = -1; i < belief.size(); i++) {
      int pair = pairs.of(belief.state(i), request);
      for (int outcome = pairs.outcomes(pair) - 1; outcome >= 0; outcome--) {
        int label = machine.graph().labelOf(pairs.edge(pair, outcome));
        if (label != last) {
          alike.or(overlapsOf(label));
          last = label;
        }
      }
    }
    return alike;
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
    return states.filter(state -> looksLikeOneOf(probes.appearance(state), others));
  }

  private boolean looksLikeOneOf(int appearance, Belief states) {
    for (int i = 0; i < states.size(); i++) {
      if (probes.appearance(states.state(i)) == appearance) {
        return true;
      }
    }
    return false;
  }
}
