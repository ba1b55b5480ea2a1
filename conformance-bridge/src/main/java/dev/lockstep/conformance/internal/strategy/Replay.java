package dev.lockstep.conformance.internal.strategy;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toCollection;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Adapter;
import dev.lockstep.conformance.internal.adapter.Form;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.catalogue.Rules;
import dev.lockstep.conformance.internal.device.Exhausted;
import dev.lockstep.conformance.internal.diagnosis.Diagnosis;
import dev.lockstep.conformance.internal.diagnosis.Failure;
import dev.lockstep.conformance.internal.online.Budget;
import dev.lockstep.conformance.internal.online.Coverage;
import dev.lockstep.conformance.internal.online.DeviceFailure;
import dev.lockstep.conformance.internal.online.Divergence;
import dev.lockstep.conformance.internal.online.Evidence;
import dev.lockstep.conformance.internal.online.Exchange;
import dev.lockstep.conformance.internal.online.Input;
import dev.lockstep.conformance.internal.online.Obstacles;
import dev.lockstep.conformance.internal.online.Obstructed;
import dev.lockstep.conformance.internal.online.OnlineTester;
import dev.lockstep.conformance.internal.online.Probes;
import dev.lockstep.conformance.internal.online.RunContext;
import dev.lockstep.conformance.internal.online.TestContext;
import dev.lockstep.conformance.internal.online.TestHarness;
import dev.lockstep.conformance.internal.strategy.plan.PlannedTour;
import dev.lockstep.conformance.internal.strategy.plan.TestRequirements;
import dev.lockstep.conformance.internal.strategy.tour.BeliefNode;
import dev.lockstep.conformance.internal.strategy.tour.ObservedAutomaton;
import dev.lockstep.conformance.internal.strategy.tour.WpSuffixes;
import dev.lockstep.conformance.internal.strategy.walk.AdaptiveRandomWalk;
import dev.lockstep.conformance.internal.strategy.walk.Cycles;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One device replayed against one state graph.
 *
 * <p>Each method starts with a restart, and stops at a failure or when the budget is spent. Called
 * again, once the failure is among the course's known faults, it goes on with what is left.
 */
public final class Replay {

  /** What is done with a device, which may give an answer that is not allowed. */
  public interface Run {
    void run() throws Divergence;
  }

  private final RunContext course;
  private final Rules rules;
  private final TestHarness bench;
  private final Probes probes;
  private final Evidence evidence;
  private final OnlineTester tester;
  private final ObservedAutomaton atlas;
  private @Nullable PlannedTour plannedTour;
  private @Nullable Map<BeliefNode, Deque<WpSuffixes.Test>> suffixTests;
  private @Nullable Cycles cycles;
  private @Nullable AdaptiveRandomWalk explorer;
  private boolean cutShort;

  /** Prepares a replay. */
  public Replay(MealyMachine machine, Adapter binding, Rules rules, RunContext course) {
    this.course = course;
    this.rules = rules;
    this.bench = new TestHarness(machine, binding, course.bans());
    this.probes = new Probes(bench);
    this.evidence = new Evidence(bench);

    this.tester = new OnlineTester(bench, probes, course, evidence::add);
    this.atlas = new ObservedAutomaton(bench, tester, course.shard(), course.seed());
  }

  /** Meets every requirement that the device can be led to, whatever that takes. */
  public Optional<Failure> meet(TestRequirements requirements) {
    if (plannedTour == null) {
      plannedTour = new PlannedTour(harness(), requirements);
    }
    return judge(plannedTour::finish);
  }

  /** Sends every request in every state that the device can be led to, nearest untried first. */
  public Optional<Failure> tour() {
    return judge(
        () -> {
          atlas.restart();
          atlas.finishTour();
        });
  }

  /** Follows the transitions of the tour with requests that show the state which no probe does. */
  public Optional<Failure> checkHiddenState() {
    if (suffixTests == null) {
      suffixTests =
          new WpSuffixes(bench, probes, atlas.places())
              .tests().stream()
                  .filter(test -> course.shard().owns(test.from().belief.state(0), test.request()))
                  .collect(groupingBy(WpSuffixes.Test::from, toCollection(ArrayDeque::new)));
    }
    Map<BeliefNode, Deque<WpSuffixes.Test>> tests = suffixTests;
    return judge(
        () -> {
          atlas.restart();
          atlas.visit(tests::containsKey, place -> takeTest(tests, place));
          // A device that chooses at random may have shown new places meanwhile.
          atlas.finishTour();
        });
  }

  /** Repeats the cycles of a round that no model has yet, until a count of commands is reached. */
  public Optional<Failure> repeatCycles(
      Cycles.Round round, Set<Object> met, long end, SplittableRandom random) {
    return judge(() -> cycles().finish(round, met, course.shard(), end, random));
  }

  /** Takes a walk that depends on the seed alone, and not on earlier ones. */
  public Optional<Failure> walk(int length, long seed) {
    tester.reseed(seed);
    explorer().reseed(seed);
    return explore(length);
  }

  /** Repeats a cycle that depends on the seed alone. */
  public Optional<Failure> repeatCycle(int times, long seed) {
    tester.reseed(seed);
    return judge(() -> cycles().repeatAny(times, new SplittableRandom(seed)));
  }

  /** Returns requests that would lead to some cases, drawn by lot. This sends nothing. */
  public List<Value> path(int targets, SplittableRandom random) {
    return explorer().path(targets, random);
  }

  /** Returns whether the model has a request, and this device can be sent it. */
  public boolean supports(Value request) {
    int number = bench.machine().numberOf(request);
    return number >= 0 && bench.supports(number);
  }

  /** Returns about how many commands one of the model's requests takes. */
  public double cost(Value request) {
    return bench.cost(bench.machine().numberOf(request));
  }

  /** Returns whether the model has all of these requests, in whatever form. */
  public boolean knows(List<Value> requests) {
    return requests.stream()
        .allMatch(request -> bench.machine().numberOf(Form.takenFrom(request)) >= 0);
  }

  /** Plans for {@link #explore}. This sends nothing, so several replays may do it side by side. */
  public Replay preparedToExplore() {
    explorer();
    return this;
  }

  /** Takes a walk through histories that earlier ones did not come to. */
  public Optional<Failure> explore(int length) {
    AdaptiveRandomWalk walks = explorer();
    return judge(() -> walks.walk(length));
  }

  /**
   * Sends these requests and nothing else, and then every probe.
   *
   * @throws IllegalArgumentException if a request cannot be sent where the device has got to
   */
  public Optional<Failure> follow(List<Value> requests) {
    return judge(
        () -> {
          tester.restart();
          for (Value value : requests) {
            int request = bench.machine().numberOf(Form.takenFrom(value));
            if (request >= 0 && !tester.canSend(request)) {
              tester.probe();
            }
            if (request < 0 || !tester.canSend(request)) {
              throw new IllegalArgumentException(
                  (request < 0 ? Optional.<String>empty() : bench.obstacle(request))
                      .map(why -> "a request cannot be sent, since " + why)
                      .orElse("the model has no answer here to " + value));
            }
            tester.send(new Input(request, Form.in(value, bench.variants(request))));
          }
          tester.probe();
        });
  }

  /** Returns what a strategy needs for a {@link Run} of its own. */
  public TestContext harness() {
    return new TestContext(bench, probes, tester, rules, course, this::rulesTested);
  }

  /** Has a listener told of each run, from one restart to the next, that has no wrong answer. */
  public void watch(Consumer<List<Exchange>> listener) {
    tester.watch(listener);
  }

  /** Returns whether the budget ran out before the last method was done. */
  public boolean wasCutShort() {
    return cutShort;
  }

  /** Returns how far the tour got or, if there was none, how far everything else did. */
  public Coverage coverage() {
    return atlas.places().isEmpty() ? evidence.coverage() : atlas.coverage();
  }

  /** Returns the rules that decided an answer, and whose subject some answer could have shown. */
  public Set<String> rulesTested() {
    return evidence.rulesTested(probes, rules);
  }

  /** Returns the outcomes that the device has taken, by open point. */
  public Map<String, Set<String>> outcomes() {
    return evidence.outcomes();
  }

  /** Returns the clearest way to each rule that the model has. */
  public Map<String, Obstacles.Way> ways() {
    return Obstacles.of(bench);
  }

  public int pairs() {
    return bench.machine().pairs().size();
  }

  /** Returns every request of the model. */
  public List<Value> requests() {
    return bench.machine().allRequests();
  }

  private AdaptiveRandomWalk explorer() {
    if (explorer == null) {
      long seed = 31 * course.seed() + course.shard().index();
      explorer = new AdaptiveRandomWalk(bench, probes, tester, rules, seed);
    }
    return explorer;
  }

  private Cycles cycles() {
    if (cycles == null) {
      cycles = explorer().cycles();
    }
    return cycles;
  }

  private void takeTest(Map<BeliefNode, Deque<WpSuffixes.Test>> tests, BeliefNode place)
      throws Divergence {
    Deque<WpSuffixes.Test> left = Objects.requireNonNull(tests.get(place));
    WpSuffixes.Test test = left.remove();
    if (left.isEmpty()) {
      tests.remove(place);
    }
    atlas.moveIfPossible(test.request());
    for (int request : test.suffix()) {
      atlas.moveIfPossible(request);
    }
  }

  /**
   * Does a run, and returns its failure if it has one.
   *
   * @throws Obstructed if the device turns out to have an obstacle
   */
  public Optional<Failure> judge(Run run) {
    cutShort = false;
    try {
      return diverge(run).map(this::diagnose);
    } catch (Exhausted e) {
      cutShort = true;
      tester.abandon();
      return Optional.empty();
    }
  }

  private Optional<List<Exchange>> diverge(Run run) {
    try {
      try {
        run.run();
      } catch (Budget.Spent e) {
        cutShort = true;
        tester.probe();
      } catch (OnlineTester.OutsideModel e) {
        return Optional.empty();
      }
      tester.end();
      return Optional.empty();
    } catch (Divergence divergence) {
      return Optional.of(divergence.history());
    }
  }

  private Failure diagnose(List<Exchange> history) {
    if (bench.mayBeObstructed(history)) {
      Exchange last = history.get(history.size() - 1);
      MealyMachine machine = bench.machine();
      Optional<String> reason;
      try {
        reason =
            bench
                .binding()
                .confirmObstacle(machine.request(last.request()), last.observed().value());
      } catch (RuntimeException e) {
        throw DeviceFailure.of("a check of why it refused", e);
      }
      if (reason.isPresent()) {
        throw new Obstructed(reason.get(), machine.rules(last.before(), last.request()));
      }
    }
    return new Diagnosis(bench, probes, rules, history).failure(course.budget());
  }
}
