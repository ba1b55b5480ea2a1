package dev.lockstep.conformance.internal.engine;

import java.util.BitSet;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import java.util.TreeMap;
import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a short suite must exercise, in the manner of pairwise testing.
 *
 * <p>A case is a kind of request with the rules that decide it and, if they are few, its answers. A goal is a case together with one
 * value of one field of the request, such as its port, or of one variable of the state. Variables
 * with many values are left to the walks. In a kind with few requests, each request is a goal too;
 * in any other, each two fields are.
 */
final class Goals {
  private static final int MOST_VALUES = 20;
  private static final int FEW_OUTCOMES = 2;
  private static final int MOST_REQUESTS = 40;

  /** How often the way to a goal may fail before the device is taken not to go there. */
  private static final int ATTEMPTS = 3;

  private record Case(Value kind, Set<String> rules, Set<Value> responses) {}

  private record Trait(String name, Value value) {}

  private final Bench bench;
  private final Machine machine;
  private final Shard shard;
  private final boolean byState;
  private final BitSet small = new BitSet();
  private final int[][] ofPlainState;
  private final Map<Trait, Integer> traits = new HashMap<>();
  private final Map<Case, Integer> cases = new HashMap<>();
  private final int[][] ofRequest;
  private final int[][] ofPlainRequest;
  private final int[][] ofState;
  private final int[] caseOfPair;

  /** For each case and trait, the attempts that are left: 0 once the goal is met. */
  private final List<byte[]> attempts = new ArrayList<>();

  /**
   * Finds a model's goals.
   *
   * @param byState whether variables count, or only the fields of requests
   */
  Goals(Bench bench, Shard shard, boolean byState) {
    this.bench = bench;
    this.machine = bench.machine();
    this.shard = shard;
    this.byState = byState;
    Map<Value, Long> sizes =
        machine.allRequests().stream().collect(groupingBy(Machine::kind, counting()));
    ofRequest = new int[machine.requests()][];
    ofPlainRequest = new int[machine.requests()][];
    for (int request = 0; request < ofRequest.length; request++) {
      Value whole = machine.request(request);
      Map<String, Value> fields = new TreeMap<>(whole instanceof Value.Rec record ? record.fields() : Map.of());
      small.set(request, sizes.getOrDefault(machine.kind(request), 0L) <= MOST_REQUESTS);
      if (isSmall(request)) {
        fields.put("", whole);
      }
      ofRequest[request] = numbers(fields, "request.");
      ofPlainRequest[request] = numbers(byState && !isSmall(request) ? withPairs(fields) : fields, "request.");
    }
    StateGraph graph = machine.graph();
    Set<String> plain = byState ? machine.variablesWithAtMost(MOST_VALUES) : Set.of();
    ofState = new int[graph.states()][];
    ofPlainState = new int[graph.states()][];
    for (int state = 0; state < ofState.length; state++) {
      Map<String, Value> values = new HashMap<>(graph.state(state));
      values.keySet().retainAll(plain);
      ofState[state] = numbers(values, "");
      ofPlainState[state] = numbers(withPairs(values), "");
    }
    caseOfPair = new int[graph.transitions()];
    Arrays.fill(caseOfPair, -1);
  }

  /** Returns how many goals a request would meet in a state. */
  int worth(int state, int request) {
    byte[] left = attemptsAt(state, request);
    int worth = 0;
    for (int trait : ofRequest(state, request)) {
      worth += left[trait] > 0 ? 1 : 0;
    }
    for (int trait : ofState(state, request)) {
      worth += left[trait] > 0 ? 1 : 0;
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
    byte[] left = attemptsAt(state, request);
    for (int[] some : List.of(ofRequest(state, request), ofState(state, request))) {
      for (int trait : some) {
        left[trait] = (byte) Math.max(0, left[trait] - count);
      }
    }
  }

  /** A request with several outcomes has several errors at once, of which one hides the rest. */
  private int[] ofRequest(int state, int request) {
    return machine.outcomes(state, request) == 1 ? ofPlainRequest[request] : ofRequest[request];
  }

  /** A refusal is cheap to test, and so gets each two variables. */
  private int[] ofState(int state, int request) {
    boolean cheap = machine.outcomes(state, request) <= FEW_OUTCOMES && machine.mayStay(state, request) && isSmall(request) && !bench.onlyLooks(request);
    return cheap ? ofPlainState[state] : ofState[state];
  }

  private boolean isSmall(int request) {
    return small.get(request);
  }

  private static Map<String, Value> withPairs(Map<String, Value> values) {
    Map<String, Value> all = new TreeMap<>(values);
    values.forEach(
        (name, value) ->
            values.forEach(
                (other, with) -> {
                  if (name.compareTo(other) < 0) {
                    all.put(name + " " + other, Value.seq(List.of(value, with)));
                  }
                }));
    return all;
  }

  private byte[] attemptsAt(int state, int request) {
    int pair = machine.pair(state, request);
    if (caseOfPair[pair] < 0) {
      Case key = new Case(machine.kind(request), machine.rules(Belief.of(state), request), byState && isSmall(request) && machine.outcomes(state, request) <= FEW_OUTCOMES ? machine.responses(Belief.of(state), request) : Set.of());
      caseOfPair[pair] = cases.computeIfAbsent(key, this::open);
    }
    return attempts.get(caseOfPair[pair]);
  }

  private int open(Case key) {
    byte[] left = new byte[traits.size()];
    // The hash of a string is the same in every shard's JVM.
    boolean owned = shard.owns(key.toString().hashCode() >>> 1, 0);
    Arrays.fill(left, (byte) (owned ? ATTEMPTS : 0));
    attempts.add(left);
    return attempts.size() - 1;
  }

  private int[] numbers(Map<String, Value> values, String prefix) {
    return values.entrySet().stream()
        .map(entry -> new Trait(prefix + entry.getKey(), entry.getValue()))
        .mapToInt(trait -> traits.computeIfAbsent(trait, unused -> traits.size()))
        .toArray();
  }
}
