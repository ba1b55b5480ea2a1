package dev.lockstep.conformance.internal.generic;

import dev.lockstep.check.Explorer.State;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Form;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.diagnosis.Counterexample;
import dev.lockstep.conformance.internal.diagnosis.Failure;
import dev.lockstep.conformance.internal.generic.Spec.Step;
import dev.lockstep.conformance.internal.online.Budget;
import dev.lockstep.conformance.internal.online.Coverage;
import dev.lockstep.conformance.internal.online.DeviceFailure;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Tests code against a model that is too large for a graph. TLC simulates the model a step at a
 * time, from the states that the code's own answers leave possible.
 */
public final class SimulatedWalks implements AutoCloseable {
  private static final int[] LENGTHS = {12, 24, 48, 100, 100, 300};
  private static final double GUARD_TESTS = 0.25;

  /** The requests to try before a walk is taken to be at its end. */
  private static final int DRAWS = 20;

  /** Beyond so many states, a step takes too long. */
  private static final int WIDEST_BELIEF = 5_000;

  private static final int MOST_REQUESTS_KEPT = 10_000;
  private static final long COMMANDS_TO_SHRINK = 50_000;

  private final Spec spec;
  private final SpecAdapter code;
  private final Budget budget;
  private final Set<String> tested = new TreeSet<>();
  private final Set<Integer> states = new HashSet<>();
  private final Set<Long> pairs = new HashSet<>();

  /** The requests met so far, for trying them where they are disabled. */
  private final List<Value> met = new ArrayList<>();

  private final Set<Value> distinct = new HashSet<>();

  SimulatedWalks(Spec spec, SpecAdapter code, Budget budget) {
    this.spec = spec;
    this.code = code;
    this.budget = budget;
  }

  /**
   * Takes a walk, and returns its failure, shrunk, if it has one.
   *
   * @throws Budget.Spent if the budget ends first
   */
  public Optional<Counterexample> walk(SplittableRandom random) {
    Run run = new Run(true);
    for (int left = LENGTHS[random.nextInt(LENGTHS.length)]; left > 0 && run.goesOn(); left--) {
      Optional<Value> request =
          Stream.generate(() -> draw(run.belief, random))
              .limit(DRAWS)
              .flatMap(Optional::stream)
              .filter(run::takes)
              .findFirst();
      if (request.isEmpty()) {
        break;
      }
      run.send(request.get());
    }
    return outcome(run);
  }

  /**
   * Sends just these requests.
   *
   * @throws IllegalArgumentException if the model has no answer to one
   */
  public Optional<Counterexample> follow(List<Value> requests) {
    Run run = new Run(true);
    for (Value request : requests) {
      if (run.hasFailed()) {
        break;
      } else if ((spec.byActions() && !spec.isAction(request)) || !run.takes(request)) {
        throw new IllegalArgumentException("the model has no answer here to " + request);
      }
      run.send(run.belief.steps(request).get(0).request());
    }
    return outcome(run);
  }

  public Set<String> rulesTested() {
    return tested;
  }

  /** Nothing is known of the pairs that were not sent. */
  public Coverage coverage() {
    return new Coverage(states.size(), pairs.size(), pairs.size());
  }

  @Override
  public void close() {
    spec.close();
  }

  /** Each kind of request is as likely as another, however many forms it has. */
  private Optional<Value> draw(Follower belief, SplittableRandom random) {
    if (spec.byActions()
        && spec.terms().guards()
        && !met.isEmpty()
        && random.nextDouble() < GUARD_TESTS) {
      return Optional.of(pick(met, random));
    }
    Map<Value, List<Value>> byKind = new TreeMap<>();
    for (Step step : spec.exits(pick(List.copyOf(belief.states()), random), "").steps()) {
      if (met.size() < MOST_REQUESTS_KEPT && distinct.add(step.request())) {
        met.add(step.request());
      }
      if (!spec.byActions() || !Answers.isRefusal(step.response())) {
        byKind
            .computeIfAbsent(MealyMachine.kind(step.request()), kind -> new ArrayList<>())
            .add(step.request());
      }
    }
    return byKind.isEmpty()
        ? Optional.empty()
        : Optional.of(pick(pick(List.copyOf(byKind.values()), random), random));
  }

  private Optional<Counterexample> outcome(Run run) {
    if (!run.hasFailed()) {
      return Optional.empty();
    }
    Run best = run;
    Failure.Rerun rerun = Failure.Rerun.IMPOSSIBLE;
    try {
      best = shrink(run);
      boolean steady =
          again(best.requests()).map(Run::requests).equals(Optional.of(best.requests()));
      rerun = steady ? Failure.Rerun.FAILED_AGAIN : Failure.Rerun.ANSWERED_DIFFERENTLY;
      best = steady ? best : run;
    } catch (DeviceFailure e) {
      // The wrong answer stands, whatever has become of the code since.
    }
    return Optional.of(Counterexample.of(best.rules, best.steps, run.steps.size(), rerun, code));
  }

  /** Delta debugging: removes halves, then quarters, and so on down to single requests. */
  private Run shrink(Run failed) {
    long end = code.commands() + COMMANDS_TO_SHRINK;
    Run best = failed;
    for (int before = Integer.MAX_VALUE; best.steps.size() < before; ) {
      before = best.steps.size();
      for (int size = before / 2; size > 0; size = size > 4 ? size / 2 : size - 1) {
        for (int start = 0;
            start + size < best.steps.size()
                && code.commands() < end
                && !budget.meter().isOver(); ) {
          List<Value> shorter = new ArrayList<>(best.requests());
          shorter.subList(start, start + size).clear();
          Optional<Run> run = again(shorter);
          best = run.orElse(best);
          start += run.isPresent() ? 0 : size > 4 ? size : 1;
        }
      }
    }
    return best;
  }

  /** Sends those of the requests that can be sent, and returns the run if it fails. */
  private Optional<Run> again(List<Value> requests) {
    Run run = new Run(false);
    for (Value request : requests) {
      if (run.goesOn() && run.takes(request)) {
        run.send(request);
      }
    }
    return Optional.of(run).filter(Run::hasFailed);
  }

  private static <T> T pick(List<T> all, SplittableRandom random) {
    return all.get(random.nextInt(all.size()));
  }

  /** The steps from one restart. */
  private final class Run {
    private final boolean counts;
    private final List<Failure.Step> steps = new ArrayList<>();
    private Follower belief = Follower.initial(spec);
    private List<String> rules = List.of();

    Run(boolean counts) {
      this.counts = counts;
      try {
        code.restart();
      } catch (RuntimeException e) {
        throw DeviceFailure.of("a restart", e);
      }
    }

    boolean hasFailed() {
      return belief.isEmpty();
    }

    boolean goesOn() {
      return !hasFailed()
          && (steps.isEmpty() || (belief.isInside() && belief.states().size() <= WIDEST_BELIEF));
    }

    boolean takes(Value request) {
      return belief.answers(request) && code.obstacle(request).isEmpty();
    }

    List<Value> requests() {
      return steps.stream().map(Failure.Step::request).toList();
    }

    void send(Value request) {
      if (counts) {
        budget.chargeStep(code);
        pairs.add((long) belief.states().hashCode() << Integer.SIZE ^ request.hashCode());
      }
      Value observed;
      try {
        observed = code.send(request);
      } catch (RuntimeException e) {
        throw DeviceFailure.of(code.describe(request), e);
      }
      List<Step> taken = belief.explaining(request, observed, code::accepts);
      steps.add(
          new Failure.Step(
              request,
              Form.PLAIN,
              observed,
              belief.allowed(request, observed, code.alwaysShown())));
      rules = Follower.rulesOf(taken.isEmpty() ? belief.steps(request) : taken);
      belief = belief.after(taken);
      if (counts && !taken.isEmpty()) {
        belief.states().stream().map(State::hashCode).forEach(states::add);
        tested.addAll(spec.byActions() && Answers.isRefusal(observed) ? List.of() : rules);
      }
    }
  }
}
