package dev.lockstep.conformance.internal.generic;

import dev.lockstep.check.ActionSteps;
import dev.lockstep.check.CheckerException;
import dev.lockstep.check.Explorer.State;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.generic.Spec.Step;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/**
 * A belief that needs no graph: the states that some answers leave possible, with the steps worked
 * out as they are needed. Silent steps may have been taken at any time.
 */
record Follower(Spec spec, Set<State> states) {
  private static final int MOST_STATES = 100_000;

  static Follower initial(Spec spec) {
    return of(spec, spec.initial());
  }

  /** Returns the belief in some states, and in those that silent steps lead to. */
  static Follower of(Spec spec, Collection<State> origins) {
    Set<State> reached = new LinkedHashSet<>(origins);
    for (Deque<State> open = new ArrayDeque<>(reached);
        !open.isEmpty() && reached.size() <= MOST_STATES && !spec.byActions(); ) {
      spec.exits(open.remove(), "").silent().stream().filter(reached::add).forEach(open::add);
    }
    if (reached.size() > MOST_STATES) {
      throw CheckerException.failure(
          String.format(
              Locale.ROOT,
              "More than %,d states of %s fit the answers so far. Show more variables, or bound the silent steps.",
              MOST_STATES,
              spec.model()));
    }
    return new Follower(spec, reached);
  }

  boolean isEmpty() {
    return states.isEmpty();
  }

  boolean isInside() {
    return states.stream().allMatch(State::inside);
  }

  /** Returns every step of these states. */
  Stream<Step> steps() {
    return states.stream().flatMap(state -> spec.exits(state, "").steps().stream());
  }

  /** Returns the steps that a request may take. An action that is disabled is refused. */
  List<Step> steps(Value request) {
    Value plain = Values.plain(request);
    String action = spec.byActions() ? request.field("action").asString() : "";
    List<Step> found = new ArrayList<>();
    for (State state : states) {
      List<Step> own =
          spec.exits(state, action).steps().stream()
              .filter(step -> step.plainRequest().equals(plain))
              .toList();
      found.addAll(
          own.isEmpty() && spec.byActions()
              ? List.of(new Step(request, plain, ActionSteps.REFUSED, List.of(action), state))
              : own);
    }
    return found;
  }

  /** Returns whether the answer to a request can be judged, whichever state is the true one. */
  boolean answers(Value request) {
    if (spec.byActions()) {
      return spec.terms().guards()
          || steps(request).stream().noneMatch(step -> Answers.isRefusal(step.response()));
    }
    return states.stream().allMatch(state -> !of(spec, List.of(state)).steps(request).isEmpty());
  }

  /** Returns those of a request's steps that explain an answer. */
  List<Step> explaining(Value request, Value observed, BiPredicate<Value, Value> accepts) {
    if (Answers.breakdownIn(observed).isPresent()) {
      return List.of();
    }
    return steps(request).stream()
        .filter(
            step ->
                spec.byActions()
                    ? Answers.isRefusal(step.response()) == Answers.isRefusal(observed)
                        && Answers.agree(Answers.shown(observed), spec.values(step.target()))
                    : accepts.test(step.response(), observed))
        .toList();
  }

  Follower after(List<Step> taken) {
    return of(spec, taken.stream().map(Step::target).toList());
  }

  /** Returns the answers that a request may get, in the terms of one that it got. */
  List<Value> allowed(Value request, Value observed, Set<String> usual) {
    return steps(request).stream()
        .map(
            step ->
                spec.byActions()
                    ? Answers.expected(step.response(), spec.values(step.target()), observed, usual)
                    : step.response())
        .distinct()
        .sorted()
        .toList();
  }

  /** Returns the requests that some state takes, in words. */
  List<String> offers() {
    return steps()
        .filter(step -> !spec.byActions() || !Answers.isRefusal(step.response()))
        .map(Step::request)
        .distinct()
        .sorted()
        .map(spec.words()::describe)
        .toList();
  }

  static List<String> rulesOf(List<Step> steps) {
    return steps.stream().flatMap(step -> step.rules().stream()).distinct().sorted().toList();
  }
}
