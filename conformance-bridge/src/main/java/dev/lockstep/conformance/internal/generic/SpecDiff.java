package dev.lockstep.conformance.internal.generic;

import dev.lockstep.check.ActionSteps;
import dev.lockstep.check.CheckerException;
import dev.lockstep.check.Explorer.State;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.generic.Spec.Step;
import dev.lockstep.conformance.tools.results.Comparison;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compares two drafts by trace inclusion, each way. A breadth-first search pairs each state of one
 * with the belief that the same trace leaves in the other.
 */
public final class SpecDiff {
  /** A state of one draft, and the states of the other after the same trace. */
  private record Pair(State state, Set<State> others) {}

  /** The way to a pair. The first has no request, and its response is the initial state. */
  private record Way(
      Pair pair, @Nullable Way before, @Nullable Value request, Value response, int length) {}

  private final Spec one;
  private final Spec other;
  private final Set<String> shared;
  private final int mostPairs;
  private final Set<Pair> seen = new HashSet<>();
  private final Deque<Way> open = new ArrayDeque<>();
  private boolean bounded;

  private SpecDiff(Spec one, Spec other, Set<String> shared, int mostPairs) {
    this.one = one;
    this.other = other;
    this.shared = shared;
    this.mostPairs = mostPairs;
  }

  /**
   * Compares two drafts.
   *
   * @param mostPairs after which a search gives up
   * @throws CheckerException if they cannot be compared
   */
  public static Comparison of(Spec old, Spec fresh, int mostPairs) {
    if (old.byActions() != fresh.byActions()) {
      throw CheckerException.input(
          "Only one of the drafts has the variable step, so their traces cannot be compared.");
    }
    Set<String> shared = new TreeSet<>(old.variables());
    shared.retainAll(fresh.variables());
    SpecDiff lost = new SpecDiff(old, fresh, shared, mostPairs);
    SpecDiff gained = new SpecDiff(fresh, old, shared, mostPairs);
    Optional<Comparison.Trace> onlyOld = lost.search();
    Optional<Comparison.Trace> onlyNew = gained.search();
    List<String> notes = new ArrayList<>();
    List<String> unshared =
        Stream.concat(old.variables().stream(), fresh.variables().stream())
            .filter(name -> !shared.contains(name))
            .toList();
    if (old.byActions() && !unshared.isEmpty()) {
      notes.add("Only one draft has " + String.join(", ", unshared) + ", so that is not compared.");
    }
    if (lost.bounded || gained.bounded) {
      notes.add("A draft's traces were followed only as far as its constraints go.");
    }
    Optional<String> problem =
        Stream.of(lost, gained)
            .flatMap(search -> search.open.stream().limit(1))
            .map(Way::length)
            .min(Comparator.naturalOrder())
            .map(
                length ->
                    String.format(
                        Locale.ROOT,
                        "The search ended at its limit of %,d states, and covers only traces of up to %,d steps. Raise --max-states.",
                        mostPairs,
                        length));
    return new Comparison(onlyOld, onlyNew, notes, problem);
  }

  private Optional<Comparison.Trace> search() {
    Follower start = Follower.initial(other);
    for (State state : Follower.initial(one).states()) {
      Value shown = one.byActions() ? answer(ActionSteps.TAKEN, one, state) : Value.of("");
      Set<State> alike =
          start.states().stream()
              .filter(each -> Answers.agree(Answers.shown(shown), other.values(each)))
              .collect(Collectors.toCollection(LinkedHashSet::new));
      Way way = new Way(new Pair(state, alike), null, null, shown, 0);
      if (alike.isEmpty()) {
        return found(
            way,
            start.states().stream()
                .map(each -> answer(ActionSteps.TAKEN, other, each))
                .distinct()
                .toList());
      }
      reach(way);
    }
    while (!open.isEmpty() && seen.size() <= mostPairs) {
      Optional<Comparison.Trace> trace = extend(open.remove());
      if (trace.isPresent()) {
        return trace;
      }
    }
    return Optional.empty();
  }

  private Optional<Comparison.Trace> extend(Way way) {
    Follower others = new Follower(other, way.pair().others());
    others.states().forEach(state -> other.exits(state, ""));
    for (Step step : one.exits(way.pair().state(), "").steps()) {
      if (one.byActions() && Answers.isRefusal(step.response())) {
        continue;
      }
      Value response = answer(step.response(), one, step.target());
      Set<State> after =
          others.after(others.explaining(step.request(), response, Values::same)).states();
      for (State target : Follower.of(one, List.of(step.target())).states()) {
        Way next =
            new Way(new Pair(target, after), way, step.request(), response, way.length() + 1);
        if (after.isEmpty()) {
          return found(next, others.allowed(step.request(), response, shared));
        }
        reach(next);
      }
    }
    return Optional.empty();
  }

  private void reach(Way way) {
    bounded |= !way.pair().state().inside();
    if (way.pair().state().inside() && seen.add(way.pair())) {
      open.add(way);
    }
  }

  private Value answer(Value response, Spec spec, State state) {
    Map<String, Value> shown = new HashMap<>(spec.values(state));
    shown.keySet().retainAll(shared);
    return spec.byActions() ? Values.plain(Answers.of(true, shown)) : response;
  }

  private Optional<Comparison.Trace> found(Way last, List<Value> instead) {
    open.clear();
    List<Value> requests = new ArrayList<>();
    List<Value> responses = new ArrayList<>();
    for (Way way = last; way != null && way.request() != null; way = way.before()) {
      requests.add(0, way.request());
      responses.add(0, way.response());
    }
    List<String> contrast =
        one.words()
            .contrast(
                last.response(),
                Stream.concat(Stream.of(last.response()), instead.stream()).toList());
    List<String> rows =
        new ArrayList<>(
            one.words().rows(requests.subList(0, Math.max(0, requests.size() - 1)), responses));
    Value request = last.request();
    rows.add(
        (request == null ? "The initial state" : one.words().describe(request))
            + "\t"
            + contrast.get(0));
    return Optional.of(
        new Comparison.Trace(requests, responses, rows, contrast.subList(1, contrast.size())));
  }
}
