package dev.lockstep.conformance.internal.online;

import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Operation.Role;
import dev.lockstep.conformance.internal.automaton.Belief;
import dev.lockstep.conformance.internal.automaton.Decision;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.automaton.Pairs;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The requests that show a device's state, and what they can and cannot tell apart. */
public final class Probes {
  private final Map<Set<Value>, Integer> numbers = new HashMap<>();
  private final BitSet disturbing = new BitSet();
  private final int[][] answers;
  private final int[][] forms;
  private final int[][] twins;
  private final MealyMachine machine;
  private final int[] cheap;
  private final int[] costly;
  private final int[] observations;
  private final int[] revealing;
  private final TestHarness bench;
  private final int[] probed;
  private int[] appearance;

  /** The variables that answers show, as far as {@link #appearance} has taken them in. */
  private Set<String> displayed = Set.of();

  private final int[] costlyAppearance;

  public Probes(TestHarness bench) {
    this.bench = bench;
    machine = bench.machine();
    StateGraph graph = machine.graph();
    answers = new int[machine.requests()][];
    forms = new int[machine.requests()][];
    twins = new int[machine.requests()][];
    cheap = bench.withRole(Role.PROBE);
    costly = bench.withRole(Role.COSTLY_PROBE);
    revealing = bench.withRole(Role.REVEALING_STEP);
    observations = bench.withRole(Role.OBSERVATION);
    int[] all = bench.withRole(Role.PROBE, Role.COSTLY_PROBE);
    probed = classify(graph, state -> answers(all, state));
    appearance = probed;
    costlyAppearance = classify(graph, state -> answers(costly, state));
    for (int state = 0; costly.length > 0 && state < graph.states(); state++) {
      for (int edge = graph.firstEdge(state), end = graph.endEdge(state); edge < end; edge++) {
        if (costlyAppearance[graph.target(edge)] != costlyAppearance[state]) {
          disturbing.set(machine.labelOf(edge).request());
        }
      }
    }
  }

  public int[] cheap() {
    return cheap;
  }

  public int[] costly() {
    return costly;
  }

  public int[] observations() {
    return observations;
  }

  public int[] revealing() {
    return revealing;
  }

  /** Returns the probe, and the observations that tell all the states apart that it does. */
  public int[] formsOf(int probe) {
    if (forms[probe] == null) {
      forms[probe] = withObservations(probe, other -> showsAsMuch(other, probe));
    }
    return forms[probe];
  }

  /** Returns the probe, and the requests of its kind that get the very same answers. */
  int[] twinsOf(int probe) {
    if (twins[probe] == null) {
      twins[probe] = withObservations(probe, other -> isTwin(other, probe));
    }
    return twins[probe];
  }

  public boolean includes(int request) {
    return Arrays.binarySearch(cheap, request) >= 0 || Arrays.binarySearch(costly, request) >= 0;
  }

  /** Returns whether a probe may be answered differently in some of these states. */
  public boolean tellsApart(int probe, Belief belief) {
    if (belief.size() == 1) {
      return false;
    }
    int[] shown = answersTo(probe);
    for (int i = 1; i < belief.size(); i++) {
      if (shown[belief.state(i)] != shown[belief.state(0)]) {
        return true;
      }
    }
    return false;
  }

  boolean anyCostlyTellsApart(Belief belief) {
    for (int probe : costly) {
      if (tellsApart(probe, belief)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a request can change what a costly probe answers in some of these states. */
  public boolean disturbsCostly(Belief belief, int request) {
    Pairs pairs = machine.pairs();
    for (int i = 0; i < belief.size() && disturbing.get(request); i++) {
      int state = belief.state(i);
      int pair = pairs.of(state, request);
      for (int outcome = pairs.outcomes(pair) - 1; outcome >= 0; outcome--) {
        int next = machine.graph().target(pairs.edge(pair, outcome));
        if (costlyAppearance[next] != costlyAppearance[state]) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns whether a request can change what one probe answers in some of these states. */
  public boolean disturbs(int probe, Belief belief, int request) {
    if (!disturbing.get(request)) {
      return false;
    }
    int[] shown = answersTo(probe);
    return belief.any(
        state ->
            machine
                .edges(machine.only(state), request)
                .anyMatch(edge -> shown[machine.graph().target(edge)] != shown[state]));
  }

  /** Returns a value that two states share exactly when they answer the cheap probes alike. */
  public Object cheapAppearance(int state) {
    return answers(cheap, state);
  }

  /** Returns whether it can in any state, and so might put right what another step left wrong. */
  boolean everDisturbsCostly(int request) {
    return disturbing.get(request);
  }

  /** Returns a number that two states share exactly when no answer tells them apart at once. */
  public int appearance(int state) {
    if (!displayed.equals(bench.variablesShown())) {
      displayed = bench.variablesShown();
      appearance =
          classify(
              machine.graph(),
              each -> List.of(probed[each], machine.variables().key(each, displayed)));
    }
    return appearance[state];
  }

  private int[] withObservations(int probe, IntPredicate test) {
    return IntStream.concat(IntStream.of(probe), Arrays.stream(observations).filter(test))
        .toArray();
  }

  private boolean showsAsMuch(int observation, int probe) {
    Map<Integer, Integer> implied = new HashMap<>();
    int[] shown = answersTo(observation);
    int[] wanted = answersTo(probe);
    return IntStream.range(0, shown.length)
        .filter(state -> machine.pair(state, observation) >= 0)
        .allMatch(
            state -> implied.computeIfAbsent(shown[state], key -> wanted[state]) == wanted[state]);
  }

  private boolean isTwin(int observation, int probe) {
    if (!machine.kind(observation).equals(machine.kind(probe))) {
      return false;
    }
    int[] shown = answersTo(observation);
    int[] wanted = answersTo(probe);
    return IntStream.range(0, shown.length)
        .allMatch(state -> machine.pair(state, observation) < 0 || shown[state] == wanted[state]);
  }

  private int[] answersTo(int request) {
    if (answers[request] == null) {
      answers[request] = classifyAnswers(request);
    }
    return answers[request];
  }

  /** Values are slow to hash, so each decision's are hashed once. */
  private int[] classifyAnswers(int request) {
    Map<Integer, Integer> ofDecision = new HashMap<>();
    int[] classes = new int[machine.graph().states()];
    Arrays.setAll(
        classes,
        state -> {
          Decision decision = machine.decision(Belief.of(state), request);
          return ofDecision.computeIfAbsent(
              decision.number(),
              unused -> numbers.computeIfAbsent(decision.responses(), key -> numbers.size()));
        });
    return classes;
  }

  private List<Integer> answers(int[] probes, int state) {
    return Arrays.stream(probes).mapToObj(probe -> answersTo(probe)[state]).toList();
  }

  /** Numbers the states so that those with equal keys share a number. */
  private static int[] classify(StateGraph graph, IntFunction<Object> key) {
    Map<Object, Integer> numbers = new HashMap<>();
    int[] classes = new int[graph.states()];
    Arrays.setAll(
        classes, state -> numbers.computeIfAbsent(key.apply(state), unused -> numbers.size()));
    return classes;
  }
}
