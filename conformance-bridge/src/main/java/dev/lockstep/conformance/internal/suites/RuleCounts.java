package dev.lockstep.conformance.internal.suites;

import dev.lockstep.check.StateGraph;
import dev.lockstep.conformance.internal.engine.Binding;
import dev.lockstep.conformance.internal.engine.Move;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The transitions of some models, and those that a device took, by the rules that they test.
 *
 * <p>Where the answers leave open which of several transitions was taken, one is counted, for the
 * rules that they all test, and none of them is counted again. So no count is too high.
 */
public final class RuleCounts {
  /** A number of transitions, and how many of them were replayed. */
  public record Count(long transitions, long replayed) {
    Count plus(Count other) {
      return new Count(transitions + other.transitions, replayed + other.replayed);
    }
  }

  private static final Count NONE = new Count(0, 0);

  private final Map<String, Count> byRule = new HashMap<>();
  private Count total = NONE;

  /** Returns the count of a rule. */
  public Count of(String id) {
    return byRule.getOrDefault(id, NONE);
  }

  /** Returns the count of all transitions. */
  public Count total() {
    return total;
  }

  /** Adds the counts of other models. */
  public void add(RuleCounts other) {
    other.byRule.forEach((id, count) -> byRule.merge(id, count, Count::plus));
    total = total.plus(other.total);
  }

  /** A mirrored model has the same transitions again, so it is left out. */
  void add(Guide.Runs model, Binding binding) {
    if (model.model().endsWith(" mirrored")) {
      return;
    }
    Chart chart = model.chart();
    Map<Set<String>, Long> alike =
        IntStream.range(0, chart.graph().transitions())
            .mapToObj(chart::tested)
            .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
    alike.forEach((rules, edges) -> add(rules, new Count(edges, 0)));
    BitSet counted = new BitSet();
    model.runs().forEach(run -> add(chart, binding, run, counted));
  }

  private void add(Chart chart, Binding binding, List<Move> run, BitSet counted) {
    StateGraph graph = chart.graph();
    List<Set<Integer>> beliefs = new ArrayList<>(List.of(chart.initial()));
    List<List<Integer>> fitting = new ArrayList<>();
    for (Move move : run) {
      List<Integer> edges =
          chart.edges(beliefs.get(fitting.size()), move.request()).stream()
              .filter(edge -> binding.accepts(chart.response(edge), move.observed()))
              .toList();
      fitting.add(edges);
      beliefs.add(chart.after(edges, response -> true));
    }
    // Later answers tell which way an earlier step went.
    for (int step = run.size() - 1; step >= 0; step--) {
      Set<Integer> after = beliefs.get(step + 1);
      List<Integer> taken =
          fitting.get(step).stream().filter(edge -> after.contains(graph.target(edge))).toList();
      beliefs
          .get(step)
          .removeIf(
              state ->
                  taken.stream()
                      .noneMatch(
                          edge -> edge >= graph.firstEdge(state) && edge < graph.endEdge(state)));
      if (taken.stream().noneMatch(counted::get)) {
        Set<String> rules = new HashSet<>(chart.tested(taken.get(0)));
        taken.forEach(edge -> rules.retainAll(chart.tested(edge)));
        taken.forEach(counted::set);
        add(rules, new Count(0, 1));
      }
    }
  }

  private void add(Set<String> rules, Count count) {
    rules.forEach(id -> byRule.merge(id, count, Count::plus));
    total = total.plus(count);
  }
}
