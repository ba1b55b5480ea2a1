package dev.lockstep.conformance.internal.strategy.goals;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Depth;
import dev.lockstep.conformance.internal.adapter.Operation;
import dev.lockstep.conformance.internal.automaton.Belief;
import dev.lockstep.conformance.internal.automaton.Decision;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.catalogue.Rules;
import dev.lockstep.conformance.internal.online.Shard;
import dev.lockstep.conformance.internal.online.TestHarness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * What a short suite should exercise, in the manner of pairwise testing.
 *
 * <p>A case is a kind of request with the rules that decide it. A goal is a case together with one
 * of the {@link Traits} of a request or of a state, as far as the {@link Depth} asks.
 *
 * <p>The further goals are for the commands that are left, and go one step deeper: from fields to
 * events, or from events to each plain case with each value of every variable. They also come back
 * to each plain step that should change nothing, with each of the {@code Facts} that it could
 * spoil. One whose rules are about just two variables, such as a tape's data and position, is then
 * a case of its own for each request and each pair of their values.
 */
public final class Goals {
  static final int FEW_OUTCOMES = 2;

  /** How often the way to a goal may fail before the device is taken not to go there. */
  private static final int ATTEMPTS = 3;

  private record Case(
      Value kind,
      Set<String> rules,
      Set<String> tested,
      Set<Value> responses,
      List<Object> situation) {}

  private final TestHarness bench;
  private final MealyMachine machine;
  private final Rules rules;
  private final Shard shard;
  private final Depth depth;
  private final boolean further;
  private final Traits traits;
  private final int[] events;
  private final Map<Case, Integer> cases = new HashMap<>();

  /** For each case and trait, the attempts that are left, which are none once the goal is met. */
  private final List<byte[]> attempts = new ArrayList<>();

  private final int[] caseOfPair;

  public Goals(TestHarness bench, Rules rules, Shard shard, Depth depth, boolean further) {
    this.further = further;
    this.bench = bench;
    this.machine = bench.machine();
    this.rules = rules;
    this.shard = shard;
    this.depth = depth;
    traits = new Traits(machine);
    events = bench.withRole(Operation.Role.EVENT);
    caseOfPair = new int[machine.pairs().size()];
    Arrays.fill(caseOfPair, -1);
  }

  /** Returns how many goals a request would meet in a state. */
  int worth(int state, int request) {
    byte[] left = attemptsAt(state, request);
    int worth = 0;
    for (int[] some : traitsAt(state, request)) {
      for (int trait : some) {
        worth += left[trait] > 0 ? 1 : 0;
      }
    }
    return worth;
  }

  boolean areFurther() {
    return further;
  }

  /** Returns the likes of a reset. */
  int[] events() {
    return events;
  }

  void met(int state, int request) {
    spend(state, request, ATTEMPTS);
  }

  void missed(int state, int request) {
    spend(state, request, 1);
  }

  private void spend(int state, int request, int count) {
    byte[] left = attemptsAt(state, request);
    for (int[] some : traitsAt(state, request)) {
      for (int trait : some) {
        left[trait] = (byte) Math.max(0, left[trait] - count);
      }
    }
  }

  /** Where there are many outcomes there are several errors at once, and one hides the rest. */
  private int[][] traitsAt(int state, int request) {
    if (further) {
      boolean plain = isPlain(state, request);
      if (depth == Depth.EVENTS ? plain : isEvent(request)) {
        return new int[][] {traits.ofState(state)};
      }
      if (!plain || !machine.mayStay(state, request)) {
        return new int[0][];
      }
      return new int[][] {
        bench.onlyLooks(request) ? new int[] {Traits.ANY} : traits.factsOf(state)
      };
    }
    return depth == Depth.EVENTS && isEvent(request)
        ? new int[][] {traits.ofRequest(request), traits.ofState(state)}
        : new int[][] {traits.ofRequest(request)};
  }

  private boolean isPlain(int state, int request) {
    return !isEvent(request) && machine.outcomes(state, request) <= FEW_OUTCOMES;
  }

  private boolean isEvent(int request) {
    return Arrays.binarySearch(events, request) >= 0;
  }

  private byte[] attemptsAt(int state, int request) {
    int pair = machine.pair(state, request);
    if (caseOfPair[pair] < 0) {
      Decision decision = machine.decision(Belief.of(state), request);
      Set<Value> responses = further && isPlain(state, request) ? decision.responses() : Set.of();
      Case key =
          new Case(
              machine.kind(request),
              decision.rules(),
              decision.tested(),
              responses,
              situation(state, request, decision));
      caseOfPair[pair] =
          cases.computeIfAbsent(key, unused -> open(key, further && !isEvent(request)));
    }
    return attempts.get(caseOfPair[pair]);
  }

  private List<Object> situation(int state, int request, Decision decision) {
    if (!further
        || depth != Depth.EVENTS
        || !isPlain(state, request)
        || !machine.mayStay(state, request)) {
      return List.of();
    }
    Set<String> variables = about(decision.rules());
    variables.retainAll(machine.variables().names());
    return variables.size() == 2
        ? List.of(request, machine.variables().key(state, variables))
        : List.of();
  }

  private Set<String> about(Set<String> ids) {
    Set<String> variables = new TreeSet<>();
    ids.forEach(rule -> variables.addAll(rules.about(rule)));
    return variables;
  }

  private int open(Case key, boolean anyVariable) {
    byte[] left = new byte[traits.size()];
    // The hash of a string is the same in every shard's JVM.
    if (shard.owns(key.toString().hashCode() >>> 1, 0)) {
      Set<String> variables = about(key.rules());
      for (int trait = 0; trait < left.length; trait++) {
        left[trait] = (byte) (anyVariable || traits.concernsOnly(trait, variables) ? ATTEMPTS : 0);
      }
    }
    attempts.add(left);
    return attempts.size() - 1;
  }
}
