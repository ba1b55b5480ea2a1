package dev.lockstep.conformance.internal.strategy.walk;

import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.automaton.Pairs;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * The steps after which some kind of request can never change the state again. A long walk would
 * otherwise spend most of its time beyond one.
 */
final class OneWaySteps {
  private final MealyMachine machine;

  /** For each state, the kinds that can still change the state, now or later. */
  private final BitSet[] prospects;

  OneWaySteps(MealyMachine machine) {
    this.machine = machine;
    StateGraph graph = machine.graph();
    Map<Value, Integer> numbers = new HashMap<>();
    int[] kinds = new int[machine.requests()];
    Arrays.setAll(
        kinds, request -> numbers.computeIfAbsent(machine.kind(request), unused -> numbers.size()));
    prospects = new BitSet[graph.states()];
    // Most states of a large model are dead ends, and these can share a set that never grows.
    BitSet none = new BitSet();
    Arrays.setAll(prospects, state -> machine.waysOut(state).length == 0 ? none : new BitSet());
    for (boolean grown = true; grown; ) {
      grown = false;
      for (int state = graph.states() - 1; state >= 0; state--) {
        int before = prospects[state].cardinality();
        for (int edge : machine.waysOut(state)) {
          prospects[state].set(kinds[machine.labelOf(edge).request()]);
          prospects[state].or(prospects[graph.target(edge)]);
        }
        grown |= prospects[state].cardinality() > before;
      }
    }
  }

  /** Returns whether a request is such a step, whichever way it goes. */
  boolean includes(int state, int request) {
    Pairs pairs = machine.pairs();
    int pair = pairs.of(state, request);
    for (int outcome = 0; outcome < pairs.outcomes(pair); outcome++) {
      if (prospects[machine.graph().target(pairs.edge(pair, outcome))].equals(prospects[state])) {
        return false;
      }
    }
    return true;
  }
}
