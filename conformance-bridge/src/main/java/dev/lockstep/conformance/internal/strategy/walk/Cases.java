package dev.lockstep.conformance.internal.strategy.walk;

import static java.util.stream.Collectors.groupingBy;

import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.automaton.Belief;
import dev.lockstep.conformance.internal.automaton.Decision;
import dev.lockstep.conformance.internal.automaton.Facts;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.catalogue.Rules;
import dev.lockstep.conformance.internal.online.TestHarness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Sorts the pairs of a model into cases, numbered from 0: a kind of request, the words among its
 * fields, whether it may change the state, and the rules that decide it.
 */
public final class Cases {
  private static final double LOOKING = 0.6;

  // What each open point, or each further error that applies, leaves of a case's weight.
  private static final double DOUBTFUL_CHANGE = 0.5;
  private static final double DOUBTFUL_ANSWER = 0.3;

  private record Kind(Value op, boolean moves) {}

  private record Case(int kind, List<Value> words, Set<String> rules, Set<Value> refusals) {}

  /** The first pair of a case. */
  record Example(int request, boolean moves, Decision decision) {}

  /** Pairs that agree in these are of one case. */
  private record Sort(int request, boolean moves, int decision) {}

  private final TestHarness bench;
  private final MealyMachine machine;
  private final Rules rules;
  private final long[] ofStates;
  private final long[] ofRequests;
  private final int[] ofPairs;
  private final Map<Kind, Integer> kinds = new HashMap<>();
  private final Map<Case, Integer> numbers = new HashMap<>();
  private final List<Example> examples = new ArrayList<>();
  private final List<Double> plainWeights = new ArrayList<>();
  private final int[] kindOfCase;
  private final int[] sizeOfKind;
  private final double[] weights;

  Cases(TestHarness bench, Rules rules) {
    this.bench = bench;
    this.machine = bench.machine();
    this.rules = rules;
    StateGraph graph = machine.graph();
    ofStates = machine.facts();
    ofRequests = factsOfRequests(machine);
    ofPairs = new int[machine.pairs().size()];
    Arrays.fill(ofPairs, -1);
    Map<Sort, Integer> sorted = new HashMap<>();
    for (int state = 0; state < graph.states(); state++) {
      Belief here = Belief.of(state);
      for (int request : machine.pairs().requestsIn(state)) {
        if (bench.fits(state, request)) {
          Decision decision = machine.decision(state, request);
          ofPairs[machine.pair(state, request)] =
              sorted.computeIfAbsent(
                  new Sort(request, machine.mayLeave(here, request), decision.number()),
                  sort -> classify(sort, decision));
        }
      }
    }
    kindOfCase = new int[numbers.size()];
    sizeOfKind = new int[kinds.size()];
    numbers.forEach((key, number) -> kindOfCase[number] = key.kind());
    Arrays.stream(kindOfCase).forEach(kind -> sizeOfKind[kind]++);
    weights = new double[numbers.size()];
    Arrays.setAll(weights, each -> plainWeights.get(each) / Math.pow(ofSameKind(each), 0.1));
  }

  int size() {
    return numbers.size();
  }

  /** Returns the case of a pair, or -1 if it cannot be sent. */
  int of(int pair) {
    return ofPairs[pair];
  }

  Example example(int theCase) {
    return examples.get(theCase);
  }

  /** Returns how many cases there are of the same kind as one, itself included. */
  int ofSameKind(int theCase) {
    return sizeOfKind[kindOfCase[theCase]];
  }

  /** Returns how likely a case is to take part in a slip. */
  double weight(int theCase) {
    return weights[theCase];
  }

  SequenceCoverage.Step step(int state, int request, int target, boolean adjacent) {
    return step(state, request, -1, target, adjacent);
  }

  SequenceCoverage.Step stepBy(int state, int request, int edge, boolean adjacent) {
    return step(state, request, edge, machine.graph().target(edge), adjacent);
  }

  private SequenceCoverage.Step step(
      int state, int request, int edge, int target, boolean adjacent) {
    int theCase = of(machine.pair(state, request));
    return new SequenceCoverage.Step(
        kindOfCase[theCase],
        theCase,
        request,
        edge,
        weights[theCase],
        ofRequests[request],
        ofStates[state],
        ofStates[target] & ~ofStates[state],
        adjacent);
  }

  private static long[] factsOfRequests(MealyMachine machine) {
    long[] all = new long[machine.requests()];
    for (List<Integer> kind :
        IntStream.range(0, all.length).boxed().collect(groupingBy(machine::kind)).values()) {
      long[] facts = Facts.of(kind.size(), i -> machine.request(kind.get(i)));
      for (int i = 0; i < facts.length; i++) {
        all[kind.get(i)] = facts[i];
      }
    }
    return all;
  }

  /** Returns the strings among a request's fields, and the names of the fields that it has. */
  public static List<Value> wordsOf(Value request) {
    List<Value> words = new ArrayList<>();
    if (request instanceof Value.Rec record) {
      record
          .fields()
          .forEach((name, field) -> words.add(field instanceof Value.Str ? field : Value.of(name)));
    }
    return words;
  }

  private int classify(Sort sort, Decision decision) {
    int request = sort.request();
    int kind =
        kinds.computeIfAbsent(new Kind(machine.kind(request), sort.moves()), key -> kinds.size());
    boolean looks = bench.onlyLooks(request);
    int answers = looks ? 1 : decision.responses().size();
    long open = answers == 1 ? 0 : decision.rules().stream().filter(rules::isOpen).count();
    List<Value> words = wordsOf(machine.request(request));
    Set<Value> refusals =
        answers > 1 && open == 0 && !sort.moves() ? decision.responses() : Set.of();
    double weight =
        open > 0
            ? Math.pow(sort.moves() ? DOUBTFUL_CHANGE : DOUBTFUL_ANSWER, (double) open)
            : Math.pow(DOUBTFUL_ANSWER, Math.max(0, answers - 2));
    return numbers.computeIfAbsent(
        new Case(kind, words, decision.rules(), refusals),
        key -> {
          examples.add(new Example(request, sort.moves(), decision));
          plainWeights.add(looks ? LOOKING : weight);
          return numbers.size();
        });
  }
}
