package dev.lockstep.conformance.tools.export;

import dev.lockstep.conformance.internal.automaton.Belief;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.online.Exchange;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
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
  void add(VectorGenerator.Runs model) {
    if (model.model().mirrored()) {
      return;
    }
    MealyMachine machine = model.machine();
    IntStream.range(0, machine.graph().transitions())
        .mapToObj(edge -> machine.labelOf(edge).tested())
        .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()))
        .forEach((rules, edges) -> add(rules, new Count(edges, 0)));
    BitSet counted = new BitSet();
    model.runs().forEach(run -> add(machine, run, counted));
  }

  /** Reads a run from its end, since later answers tell which way an earlier step went. */
  private void add(MealyMachine machine, List<Exchange> run, BitSet counted) {
    Belief after = run.get(run.size() - 1).after();
    for (int step = run.size() - 1; step >= 0; step--) {
      Exchange exchange = run.get(step);
      Belief later = after;
      IntPredicate fits =
          edge ->
              exchange.observed().labels().get(machine.graph().labelOf(edge))
                  && later.contains(machine.graph().target(edge));
      int[] taken = machine.edges(exchange.before(), exchange.request()).filter(fits).toArray();
      after =
          exchange
              .before()
              .filter(
                  state -> machine.edges(machine.only(state), exchange.request()).anyMatch(fits));
      if (Arrays.stream(taken).noneMatch(counted::get)) {
        Set<String> rules = new HashSet<>(machine.labelOf(taken[0]).tested());
        Arrays.stream(taken).forEach(edge -> rules.retainAll(machine.labelOf(edge).tested()));
        Arrays.stream(taken).forEach(counted::set);
        add(rules, new Count(0, 1));
      }
    }
  }

  private void add(Collection<String> rules, Count count) {
    rules.forEach(id -> byRule.merge(id, count, Count::plus));
    total = total.plus(count);
  }
}
