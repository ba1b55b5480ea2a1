package dev.lockstep.conformance.internal.engine;

import dev.lockstep.check.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a short suite should exercise, in the manner of pairwise testing.
 *
 * <p>A case is a kind of request with the rules that decide it and, if they are few, its answers. A
 * goal is a case together with one of the {@link Traits} of a request or of a state. The goals
 * about the variables of a case's own rules are released first, and the others when those are met.
 */
final class Goals {
  private static final int FEW_OUTCOMES = 2;

  /** How often the way to a goal may fail before the device is taken not to go there. */
  private static final int ATTEMPTS = 3;

  private record Case(Value kind, Set<String> rules, Set<String> tested, Set<Value> responses) {}

  /** The goals of a case, by trait. */
  private static final class Progress {
    /** The attempts that are left, which are none once a goal is met. */
    final byte[] attempts;

    final BitSet urgent = new BitSet();

    Progress(int traits) {
      attempts = new byte[traits];
    }
  }

  private final Bench bench;
  private final Machine machine;
  private final Rules rules;
  private final Shard shard;
  private final Depth depth;
  private final boolean byState;
  private final Traits traits;
  private final Map<Case, Integer> cases = new HashMap<>();
  private final List<Progress> progress = new ArrayList<>();
  private final int[] caseOfPair;
  private boolean allReleased;

  Goals(Bench bench, Rules rules, Shard shard, Depth depth) {
    this.bench = bench;
    this.machine = bench.machine();
    this.rules = rules;
    this.shard = shard;
    this.depth = depth;
    this.byState = depth == Depth.STATES;
    traits = new Traits(machine);
    caseOfPair = new int[machine.graph().transitions()];
    Arrays.fill(caseOfPair, -1);
  }

  /** Releases the remaining goals, and returns whether there were any. */
  boolean releaseRest() {
    boolean any = byState && !allReleased;
    allReleased = byState;
    return any;
  }

  /** Returns how many goals a request would meet in a state. */
  int worth(int state, int request) {
    Progress goals = progressAt(state, request);
    int worth = 0;
    for (int[] some : traitsAt(state, request)) {
      for (int trait : some) {
        worth += goals.attempts[trait] > 0 && (allReleased || goals.urgent.get(trait)) ? 1 : 0;
      }
    }
    return worth;
  }

  void met(int state, int request) {
    spend(state, request, ATTEMPTS);
  }

  void missed(int state, int request) {
    spend(state, request, 1);
  }

  private void spend(int state, int request, int count) {
    byte[] left = progressAt(state, request).attempts;
    for (int[] some : traitsAt(state, request)) {
      for (int trait : some) {
        left[trait] = (byte) Math.max(0, left[trait] - count);
      }
    }
  }

  /**
   * Pairs of traits are for plain cases. Where there are many outcomes there are several errors at
   * once, and one hides the rest. Pairs of variables are for refusals, which are cheap to test.
   */
  private int[][] traitsAt(int state, int request) {
    if (!byState) {
      int[] fields = traits.ofRequest(request, false);
      return depth == Depth.EVENTS && traits.isEvent(request) && !bench.onlyLooks(request)
          ? new int[][] {fields, traits.ofState(state, false)}
          : new int[][] {fields};
    }
    boolean refusal =
        isPlain(state, request) && machine.mayStay(state, request) && !bench.onlyLooks(request);
    return new int[][] {
      traits.ofRequest(request, machine.outcomes(state, request) == 1),
      traits.ofState(state, refusal)
    };
  }

  private boolean isPlain(int state, int request) {
    return traits.isOfSmallKind(request) && machine.outcomes(state, request) <= FEW_OUTCOMES;
  }

  private Progress progressAt(int state, int request) {
    int pair = machine.pair(state, request);
    if (caseOfPair[pair] < 0) {
      Belief here = Belief.of(state);
      Set<Value> responses =
          byState && isPlain(state, request) ? machine.responses(here, request) : Set.of();
      Case key =
          new Case(
              machine.kind(request),
              machine.rules(here, request),
              machine.rulesTested(here, request),
              responses);
      caseOfPair[pair] = cases.computeIfAbsent(key, this::open);
    }
    return progress.get(caseOfPair[pair]);
  }

  private int open(Case key) {
    Progress goals = new Progress(traits.size());
    // The hash of a string is the same in every shard's JVM.
    boolean owned = shard.owns(key.toString().hashCode() >>> 1, 0);
    Arrays.fill(goals.attempts, (byte) (owned ? ATTEMPTS : 0));
    Set<String> variables = new HashSet<>();
    key.rules().forEach(rule -> variables.addAll(rules.about(rule)));
    for (int trait = 0; trait < traits.size(); trait++) {
      goals.urgent.set(trait, variables.containsAll(traits.variablesOf(trait)));
    }
    progress.add(goals);
    return progress.size() - 1;
  }
}
