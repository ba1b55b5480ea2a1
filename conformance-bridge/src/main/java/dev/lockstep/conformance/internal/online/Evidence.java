package dev.lockstep.conformance.internal.online;

import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.automaton.Belief;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.catalogue.Rules;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What a device has shown in its runs. Each run is read from its end, because later answers tell
 * which way an earlier step went.
 */
public final class Evidence {
  private final TestHarness bench;
  private final MealyMachine machine;
  private final BitSet labels = new BitSet();

  // The labels, and the sets of them, that have been noted.
  private final BitSet certain = new BitSet();
  private final Set<IntBuffer> doubts = new HashSet<>();

  // The labels that can explain the exchange in hand, in ascending order.
  private final int[] taken;
  private int count;

  private final BitSet states = new BitSet();
  private final BitSet pairs = new BitSet();
  private final Map<String, Set<String>> outcomes = new TreeMap<>();

  public Evidence(TestHarness bench) {
    this.bench = bench;
    this.machine = bench.machine();
    this.taken = new int[machine.graph().labels()];
  }

  /** Takes in a run whose every answer was allowed. */
  public void add(List<Exchange> run) {
    Belief after = run.isEmpty() ? Belief.of() : run.get(run.size() - 1).after();
    for (int i = run.size() - 1; i >= 0; i--) {
      after = explain(run.get(i), after);
    }
  }

  /** Returns the rules that decided an answer, and whose subject some answer could have shown. */
  public Set<String> rulesTested(Probes probes, Rules rules) {
    Set<String> decided = new TreeSet<>(outcomes.keySet());
    Set<String> shown = new TreeSet<>();
    for (int number : labels.stream().toArray()) {
      MealyMachine.Label label = machine.label(number);
      decided.addAll(label.tested());
      if (label.response() instanceof Value.Rec response) {
        shown.addAll(response.fields().keySet());
      }
      if (probes.includes(label.request())) {
        label.rules().forEach(rule -> shown.addAll(rules.about(rule)));
      }
    }
    decided.removeIf(
        rule ->
            !rules.about(rule).isEmpty() && rules.about(rule).stream().noneMatch(shown::contains));
    return decided;
  }

  /** Returns the outcomes that the device has certainly taken, by open point. */
  public Map<String, Set<String>> outcomes() {
    return outcomes;
  }

  /** Returns the pairs that were sent, out of those of the states that were reached. */
  public Coverage coverage() {
    long reachable = 0;
    for (int state : states.stream().toArray()) {
      reachable += machine.requestsIn(state).filter(request -> bench.fits(state, request)).count();
    }
    return new Coverage(states.cardinality(), pairs.cardinality(), reachable);
  }

  /** Returns the states from which an exchange can have led to one of these. */
  private Belief explain(Exchange exchange, Belief after) {
    count = 0;
    Belief before = exchange.before().filter(state -> explains(state, exchange, after));
    if (count > 1
        ? doubts.add(IntBuffer.wrap(Arrays.copyOf(taken, count)))
        : !certain.get(taken[0])) {
      note();
    }
    return before;
  }

  /** Returns whether an exchange leads from a state to one of these, and adds the labels. */
  private boolean explains(int state, Exchange exchange, Belief after) {
    StateGraph graph = machine.graph();
    int pair = machine.pair(state, exchange.request());
    boolean explains = false;
    for (int outcome = machine.pairs().outcomes(pair) - 1; outcome >= 0; outcome--) {
      int edge = machine.pairs().edge(pair, outcome);
      int label = graph.labelOf(edge);
      if (exchange.observed().labels().get(label) && after.contains(graph.target(edge))) {
        explains = true;
        take(label);
      }
    }
    if (explains) {
      states.set(state);
      pairs.set(pair);
    }
    return explains;
  }

  private void take(int label) {
    int at = -Arrays.binarySearch(taken, 0, count, label) - 1;
    if (at >= 0) {
      System.arraycopy(taken, at, taken, at + 1, count++ - at);
      taken[at] = label;
    }
  }

  /** Takes note that a step had one of the labels taken. */
  private void note() {
    if (count == 1) {
      certain.set(taken[0]);
    }
    Arrays.stream(taken, 0, count).forEach(labels::set);
    for (MealyMachine.Outcome outcome : machine.label(taken[0]).outcomes()) {
      if (Arrays.stream(taken, 0, count)
          .allMatch(label -> machine.label(label).outcomes().contains(outcome))) {
        outcomes.computeIfAbsent(outcome.point(), unused -> new TreeSet<>()).add(outcome.way());
      }
    }
  }
}
