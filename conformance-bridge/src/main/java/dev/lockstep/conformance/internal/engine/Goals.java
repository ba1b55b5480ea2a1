package dev.lockstep.conformance.internal.engine;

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
 * <p>A case is a kind of request with the rules that decide it. A goal is a case together with one
 * value of one field of the request, such as its port, or of one variable of the state. Variables
 * with many values are left to the walks. In a kind with few requests, each request is a goal too;
 * in any other, each two fields are.
 */
final class Goals {
  private static final int MOST_VALUES = 20;
  private static final int MOST_REQUESTS = 40;

  /** How often the way to a goal may fail before the device is taken not to go there. */
  private static final int ATTEMPTS = 3;

  private record Case(Value kind, Set<String> rules) {}

  private record Trait(String name, Value value) {}

  private final Machine machine;
  private final Shard shard;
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
  Goals(Machine machine, Shard shard, boolean byState) {
    this.machine = machine;
    this.shard = shard;
    Map<Value, Long> sizes =
        machine.allRequests().stream().collect(groupingBy(Machine::kind, counting()));
    ofRequest = new int[machine.requests()][];
    ofPlainRequest = new int[machine.requests()][];
    for (int request = 0; request < ofRequest.length; request++) {
      Value whole = machine.request(request);
      Map<String, Value> fields = new TreeMap<>(whole instanceof Value.Rec record ? record.fields() : Map.of());
      Map<String, Value> pairs = new TreeMap<>(fields);
      if (sizes.getOrDefault(machine.kind(request), 0L) <= MOST_REQUESTS) {
        fields.put("", whole);
        pairs.put("", whole);
      } else if (byState) {
        fields.forEach((name, value) -> fields.forEach((other, with) -> pairs.put(name + " " + other, Value.seq(List.of(value, with)))));
      }
      ofRequest[request] = numbers(fields, "request.");
      ofPlainRequest[request] = numbers(pairs, "request.");
    }
    StateGraph graph = machine.graph();
    Set<String> plain = byState ? machine.variablesWithAtMost(MOST_VALUES) : Set.of();
    ofState = new int[graph.states()][];
    for (int state = 0; state < ofState.length; state++) {
      Map<String, Value> values = new HashMap<>(graph.state(state));
      values.keySet().retainAll(plain);
      ofState[state] = numbers(values, "");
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
    for (int trait : ofState[state]) {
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
    for (int[] some : List.of(ofRequest(state, request), ofState[state])) {
      for (int trait : some) {
        left[trait] = (byte) Math.max(0, left[trait] - count);
      }
    }
  }

  /** A request with several outcomes has several errors at once, of which one hides the rest. */
  private int[] ofRequest(int state, int request) {
    return machine.outcomes(state, request) == 1 ? ofPlainRequest[request] : ofRequest[request];
  }

  private byte[] attemptsAt(int state, int request) {
    int pair = machine.pair(state, request);
    if (caseOfPair[pair] < 0) {
      Case key = new Case(machine.kind(request), machine.rules(Belief.of(state), request));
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
