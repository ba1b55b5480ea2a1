package dev.lockstep.conformance.internal.suites;

import dev.lockstep.check.Value;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The shortest ways from a factory reset on which no allowed answer can lead a device astray. */
final class SureRoutes {
  /** Larger sets of states are too many to list. */
  private static final int MOST_STATES = 2;

  private final Map<Set<Integer>, List<Value>> routes = new HashMap<>();

  SureRoutes(Chart chart, Predicate<Value> canSend) {
    Set<Value> usable = chart.requests().stream().filter(canSend).collect(Collectors.toSet());
    Deque<Set<Integer>> queue = new ArrayDeque<>(List.of(chart.initial()));
    routes.put(chart.initial(), List.of());
    while (!queue.isEmpty()) {
      Set<Integer> states = queue.remove();
      List<Value> route = to(states).orElseThrow();
      for (Value request : chart.waysOut(Collections.min(states))) {
        List<Integer> edges = usable.contains(request) ? chart.edges(states, request) : List.of();
        Set<Integer> next = chart.after(edges, response -> true);
        if (!next.isEmpty()
            && next.size() <= MOST_STATES
            && !routes.containsKey(next)
            && chart.responses(edges).stream()
                .allMatch(response -> chart.after(edges, response::equals).equals(next))) {
          routes.put(next, Stream.concat(route.stream(), Stream.of(request)).toList());
          queue.add(next);
        }
      }
    }
  }

  /** Returns the requests after which any sound device is in one of just these states. */
  Optional<List<Value>> to(Set<Integer> states) {
    return Optional.ofNullable(routes.get(states));
  }
}
