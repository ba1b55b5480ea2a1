package dev.lockstep.conformance.internal.automaton;

import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A state graph read as a nondeterministic Mealy machine, with its requests numbered in order. */
public final class MealyMachine {

  /** An open point, and the way that a transition takes at it. */
  public record Outcome(String point, String way) {}

  /**
   * What a transition's {@code step} says.
   *
   * @param tested the rules less those that the step calls idle
   */
  public record Label(
      int request,
      Value response,
      List<String> rules,
      List<String> tested,
      List<Outcome> outcomes) {}

  private final StateGraph graph;
  private final List<Value> requests;
  private final List<Label> labels = new ArrayList<>();

  private final Pairs pairs;
  private final Value[] kinds;
  private final Map<List<Integer>, Decision> decisions = new HashMap<>();

  // A large model has a great many labels, which have few of these between them.
  private final Map<Set<String>, SortedSet<String>> ruleSets = new HashMap<>();
  private final Map<List<String>, List<String>> ruleLists = new HashMap<>();

  /** For each label, the decision of a pair that has no other. */
  private final Decision[] soleDecisions;

  private final int[][] labelsOfRequest;
  private final BitSet everyLabel = new BitSet();

  // Filled on demand.
  private final int[][] waysOut;
  private final @Nullable Belief[] certainties;
  private @Nullable Decision[] decisionsOfPairs = new Decision[0];
  private @Nullable Variables variables;
  private long @Nullable [] facts;

  /**
   * Indexes a graph. Any number of replays may then use it, one thread at a time.
   *
   * @param symmetry renames the graph's requests, in a way that leaves the specification true
   */
  public MealyMachine(StateGraph graph, UnaryOperator<Value> symmetry) {
    this.graph = graph;
    Map<Value, Value> renamed = new HashMap<>();
    for (int label = 0; label < graph.labels(); label++) {
      renamed.computeIfAbsent(graph.label(label).field("request"), symmetry);
    }
    requests = List.copyOf(new TreeSet<>(renamed.values()));
    Map<Value, Integer> numbers = new HashMap<>();
    renamed.forEach((request, name) -> numbers.put(request, numberOf(name)));
    for (int label = 0; label < graph.labels(); label++) {
      Value step = graph.label(label);
      labels.add(read(step, Objects.requireNonNull(numbers.get(step.field("request")))));
    }
    everyLabel.set(0, labels.size());
    waysOut = new int[graph.states()][];
    certainties = new Belief[graph.states()];
    int[] requestOfLabel = labels.stream().mapToInt(Label::request).toArray();
    pairs = new Pairs(graph, requestOfLabel, requests.size());
    List<IntStream.Builder> lists = requests.stream().map(each -> IntStream.builder()).toList();
    for (int label = 0; label < requestOfLabel.length; label++) {
      lists.get(requestOfLabel[label]).add(label);
    }
    labelsOfRequest = lists.stream().map(list -> list.build().toArray()).toArray(int[][]::new);
    kinds = requests.stream().map(MealyMachine::kind).toArray(Value[]::new);
    soleDecisions = new Decision[labels.size()];
    Arrays.setAll(soleDecisions, label -> decision(List.of(label)));
  }

  /** Returns the graph that this indexes. */
  public StateGraph graph() {
    return graph;
  }

  public int requests() {
    return requests.size();
  }

  public Value request(int request) {
    return requests.get(request);
  }

  /** Returns a request's number, or a negative one if no transition has it. */
  public int numberOf(Value request) {
    return Collections.binarySearch(requests, request);
  }

  public List<Value> allRequests() {
    return requests;
  }

  public Value kind(int request) {
    return kinds[request];
  }

  /** Returns what sets a request's family apart: its op or its action, or else all of it. */
  public static Value kind(Value request) {
    return request.has("op")
        ? request.field("op")
        : request.has("action") && request.has("args") ? request.field("action") : request;
  }

  /** Returns the requests that a state answers, in ascending order. */
  public IntStream requestsIn(int state) {
    return Arrays.stream(pairs.requestsIn(state));
  }

  public Pairs pairs() {
    return pairs;
  }

  /** Returns the number of a state and a request, or -1 if the state does not answer it. */
  public int pair(int state, int request) {
    return pairs.of(state, request);
  }

  /** Returns the number of edges that a request has in a state. */
  public int outcomes(int state, int request) {
    return pairs.outcomes(pair(state, request));
  }

  /** Returns the edges that leave a state, those whose request has the fewest outcomes first. */
  public int[] waysOut(int state) {
    if (waysOut[state] == null) {
      waysOut[state] =
          IntStream.range(graph.firstEdge(state), graph.endEdge(state))
              .filter(edge -> graph.target(edge) != state)
              .mapToLong(edge -> (long) outcomes(state, labelOf(edge).request()) << 32 | edge)
              .sorted()
              .mapToInt(key -> (int) key)
              .toArray();
    }
    return waysOut[state];
  }

  public Variables variables() {
    if (variables == null) {
      variables = new Variables(graph);
    }
    return variables;
  }

  /** Returns the {@link Facts} of each state. */
  public long[] facts() {
    if (facts == null) {
      facts = Facts.of(graph.states(), state -> Value.record(graph.state(state)));
    }
    return facts;
  }

  public IntStream labelsOf(int request) {
    return Arrays.stream(labelsOfRequest[request]);
  }

  public long labelsDecidedBy(String rule) {
    return labels.stream().filter(label -> label.rules().contains(rule)).count();
  }

  public Label label(int label) {
    return labels.get(label);
  }

  public Label labelOf(int edge) {
    return labels.get(graph.labelOf(edge));
  }

  public Belief initial() {
    return Belief.of(graph.initialStates().clone());
  }

  /** Returns the belief in one state. */
  public Belief only(int state) {
    Belief belief = certainties[state];
    if (belief == null) {
      belief = Belief.of(state);
      certainties[state] = belief;
    }
    return belief;
  }

  /** Returns whether the specification answers a request in every one of these states. */
  public boolean answers(Belief belief, int request) {
    for (int i = 0; i < belief.size(); i++) {
      if (pair(belief.state(i), request) < 0) {
        return false;
      }
    }
    return true;
  }

  public void forEachEdge(int state, int request, IntConsumer action) {
    int pair = pair(state, request);
    for (int i = 0; i < pairs.outcomes(pair); i++) {
      action.accept(pairs.edge(pair, i));
    }
  }

  /** Returns the edges of a request from any of these states. */
  public IntStream edges(Belief belief, int request) {
    IntStream.Builder found = IntStream.builder();
    belief.states().forEach(state -> forEachEdge(state, request, found));
    return found.build();
  }

  /** Returns where a request leads by the edges that have one of these labels. */
  public Belief after(Belief belief, int request, BitSet allowed) {
    int edge = belief.size() == 1 ? soleEdge(belief.state(0), request, allowed) : -1;
    if (edge >= 0) {
      return only(graph.target(edge));
    }
    int[] targets = new int[belief.size()];
    int count = 0;
    boolean same = true;
    for (int i = 0; i < belief.size(); i++) {
      int pair = pair(belief.state(i), request);
      for (int outcome = 0, outcomes = pairs.outcomes(pair); outcome < outcomes; outcome++) {
        int each = pairs.edge(pair, outcome);
        if (allowed.get(graph.labelOf(each))) {
          if (count == targets.length) {
            targets = Arrays.copyOf(targets, 2 * count);
          }
          same &= count == i && graph.target(each) == belief.state(i);
          targets[count++] = graph.target(each);
        }
      }
    }
    return same && count == belief.size() ? belief : Belief.of(targets, count);
  }

  /** Returns where a request leads by the edges whose response passes a test. */
  public Belief after(Belief belief, int request, Predicate<Value> response) {
    return Belief.of(
        edges(belief, request)
            .filter(edge -> response.test(labelOf(edge).response()))
            .map(graph::target)
            .toArray());
  }

  /** Returns where a request may lead, whatever the answer. */
  public Belief after(Belief belief, int request) {
    return after(belief, request, everyLabel);
  }

  /** Returns the edge of a pair that has one of these labels, or -1 unless there is just one. */
  private int soleEdge(int state, int request, BitSet allowed) {
    int pair = pair(state, request);
    int sole = -1;
    for (int outcome = pairs.outcomes(pair) - 1; outcome >= 0; outcome--) {
      int edge = pairs.edge(pair, outcome);
      if (allowed.get(graph.labelOf(edge))) {
        if (sole >= 0) {
          return -1;
        }
        sole = edge;
      }
    }
    return sole;
  }

  /** Returns whether a request may leave a state as it is. */
  public boolean mayStay(int state, int request) {
    int pair = pair(state, request);
    for (int i = 0; i < pairs.outcomes(pair); i++) {
      if (graph.target(pairs.edge(pair, i)) == state) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a request may lead out of these states. */
  public boolean mayLeave(Belief belief, int request) {
    for (int i = 0; i < belief.size(); i++) {
      int pair = pair(belief.state(i), request);
      for (int outcome = 0; outcome < pairs.outcomes(pair); outcome++) {
        if (!belief.contains(graph.target(pairs.edge(pair, outcome)))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns the decision of a pair. The first call takes memory for all the pairs. */
  public Decision decision(int state, int request) {
    if (decisionsOfPairs.length == 0) {
      decisionsOfPairs = new Decision[pairs.size()];
    }
    int pair = pair(state, request);
    Decision decision = decisionsOfPairs[pair];
    if (decision == null) {
      decision = decision(only(state), request);
      decisionsOfPairs[pair] = decision;
    }
    return decision;
  }

  public Decision decision(Belief belief, int request) {
    int first = pair(belief.state(0), request);
    if (belief.size() == 1 && pairs.outcomes(first) == 1) {
      return soleDecisions[graph.labelOf(pairs.edge(first, 0))];
    }
    List<Integer> numbers = new ArrayList<>();
    for (int i = 0; i < belief.size(); i++) {
      int pair = pair(belief.state(i), request);
      for (int outcome = 0; outcome < pairs.outcomes(pair); outcome++) {
        Integer label = graph.labelOf(pairs.edge(pair, outcome));
        if (!numbers.contains(label)) {
          numbers.add(label);
        }
      }
    }
    return decision(numbers);
  }

  public SortedSet<Value> responses(Belief belief, int request) {
    return decision(belief, request).responses();
  }

  public SortedSet<String> rules(Belief belief, int request) {
    return decision(belief, request).rules();
  }

  public SortedSet<String> rulesTested(Belief belief, int request) {
    return decision(belief, request).tested();
  }

  private Decision decision(List<Integer> numbers) {
    return decisions.computeIfAbsent(
        numbers,
        key -> Decision.of(decisions.size(), key.stream().map(labels::get).toList(), ruleSets));
  }

  private Label read(Value step, int request) {
    return new Label(
        request,
        step.field("response"),
        shared(List.copyOf(Steps.rules(step))),
        shared(List.copyOf(Steps.tested(step))),
        List.copyOf(
            Steps.outcomes(step).stream()
                .map(pair -> new Outcome(pair.get(0), pair.get(1)))
                .toList()));
  }

  private List<String> shared(List<String> rules) {
    return ruleLists.computeIfAbsent(rules, unused -> rules);
  }
}
