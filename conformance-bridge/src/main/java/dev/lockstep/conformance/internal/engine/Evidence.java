package dev.lockstep.conformance.internal.engine;

import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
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
final class Evidence {
  private final Bench bench;
  private final Machine machine;
  private final BitSet labels = new BitSet();

  // The labels, and the sets of them, that have been noted.
  private final BitSet certain = new BitSet();
  private final Set<BitSet> doubts = new HashSet<>();

  private final BitSet states = new BitSet();
  private final BitSet pairs = new BitSet();
  private final Map<String, Set<String>> outcomes = new TreeMap<>();

  Evidence(Bench bench) {
    this.bench = bench;
    this.machine = bench.machine();
  }

  /** Takes in a run whose every answer was allowed. */
  void add(List<Exchange> run) {
    Belief after = run.isEmpty() ? Belief.of() : run.get(run.size() - 1).after();
    for (int i = run.size() - 1; i >= 0; i--) {
      after = explain(run.get(i), after);
    }
  }

  /** Returns the rules that decided an answer, and whose subject some answer could have shown. */
  Set<String> rulesTested(Probes probes, Rules rules) {
    Set<String> decided = new TreeSet<>(outcomes.keySet());
    Set<String> shown = new TreeSet<>();
    for (int number : labels.stream().toArray()) {
      Machine.Label label = machine.label(number);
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
  Map<String, Set<String>> outcomes() {
    return outcomes;
  }

  /** Returns the pairs that were sent, out of those of the states that were reached. */
  Coverage coverage() {
    long reachable = 0;
    for (int state : states.stream().toArray()) {
      reachable += machine.requestsIn(state).filter(request -> bench.fits(state, request)).count();
    }
    return new Coverage(states.cardinality(), pairs.cardinality(), reachable);
  }

  /** Returns the states from which an exchange can have led to one of these. */
  private Belief explain(Exchange exchange, Belief after) {
    StateGraph graph = machine.graph();
    if (exchange.before().size() == 1) {
      int state = exchange.before().state(0);
      int edge = machine.soleEdge(state, exchange.request(), exchange.observed().labels());
      if (edge >= 0) {
        states.set(state);
        pairs.set(machine.pair(state, exchange.request()));
        if (!certain.get(graph.labelOf(edge))) {
          certain.set(graph.labelOf(edge));
          BitSet taken = new BitSet();
          taken.set(graph.labelOf(edge));
          note(taken);
        }
        return exchange.before();
      }
    }
    BitSet taken = new BitSet();
    Belief before =
        exchange
            .before()
            .filter(
                state -> {
                  boolean[] explains = {false};
                  machine.forEachEdge(
                      state,
                      exchange.request(),
                      edge -> {
                        int label = graph.labelOf(edge);
                        if (exchange.observed().labels().get(label)
                            && after.contains(graph.target(edge))) {
                          explains[0] = true;
                          taken.set(label);
                        }
                      });
                  if (explains[0]) {
                    states.set(state);
                    pairs.set(machine.pair(state, exchange.request()));
                  }
                  return explains[0];
                });
    if (doubts.add(taken)) {
      note(taken);
    }
    return before;
  }

  /** Takes note that a step had one of these labels. */
  private void note(BitSet taken) {
    labels.or(taken);
    for (Machine.Outcome outcome : machine.label(taken.nextSetBit(0)).outcomes()) {
      if (taken.stream().allMatch(label -> machine.label(label).outcomes().contains(outcome))) {
        outcomes.computeIfAbsent(outcome.point(), unused -> new TreeSet<>()).add(outcome.way());
      }
    }
  }
}
