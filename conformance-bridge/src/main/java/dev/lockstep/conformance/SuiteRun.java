package dev.lockstep.conformance;

import dev.lockstep.conformance.internal.adapter.ModelInstance;
import dev.lockstep.conformance.internal.device.Charge;
import dev.lockstep.conformance.internal.device.Charge.Resource;
import dev.lockstep.conformance.internal.device.Exhausted;
import dev.lockstep.conformance.internal.device.Meter;
import dev.lockstep.conformance.internal.diagnosis.Failure;
import dev.lockstep.conformance.internal.diagnosis.KnownFaults;
import dev.lockstep.conformance.internal.online.Budget;
import dev.lockstep.conformance.internal.strategy.Replay;
import dev.lockstep.conformance.internal.strategy.mixed.MixedWalks;
import dev.lockstep.conformance.internal.strategy.plan.Criterion;
import dev.lockstep.conformance.internal.strategy.plan.GentleBudget;
import dev.lockstep.conformance.internal.strategy.plan.PlannedTour;
import dev.lockstep.conformance.internal.strategy.plan.TestRequirements;
import dev.lockstep.conformance.internal.strategy.walk.Cycles;
import dev.lockstep.conformance.tools.parallel.Cores;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A suite on one rig: first what it must cover, then cycles and walks with what is left. */
final class SuiteRun {
  private static final int[] WALK_LENGTHS = {12, 24, 24, 48, 48, 64, 96, 200};

  // The commands of the full suite's walks.
  private static final long SHORTEST_FULL_WALKS = 150_000;
  private static final long LONGEST_FULL_WALKS = 500_000;

  /** An observer judges far more slowly than a graph. */
  private static final long LONGEST_MIXED_WALKS = 8_000;

  private static final int STEPS_A_WALK_COMMAND = 2;

  /** Ends the walks on a device that offers too few requests to use up their commands. */
  private static final int FEWEST_COMMANDS_A_WALK = 10;

  /** Bounds the shrinking on a device that breaks the same rules in ever new ways. */
  private static final int MOST_FAILURES = 100;

  private static final double SHARE_BEFORE_LASTING_STEPS = 0.35;

  /** The quick suite sends every pair of someone's own model, if they are so few. */
  private static final double SHARE_OF_A_TOUR = 0.2;

  private static final double SHARE_OF_CYCLES = 0.21;
  private static final double SHARE_BEFORE_MIXED_WALKS = 0.78;
  private static final double SHARE_OF_MIXED_WALKS = 0.12;

  /** Each count is just past a power of two. A suite takes as many rounds as it can afford. */
  private static final List<Cycles.Round> ROUNDS =
      List.of(
          new Cycles.Round(Cycles.Grain.KINDS, 18, 300, true),
          new Cycles.Round(Cycles.Grain.ANSWERS, 18, 60, false),
          new Cycles.Round(Cycles.Grain.KINDS, 258, 540, false),
          new Cycles.Round(Cycles.Grain.RULES, 34, 600, true),
          new Cycles.Round(Cycles.Grain.RULES, 258, 2_000, false),
          new Cycles.Round(Cycles.Grain.CASES, 66, 1_000, false));

  private final Settings settings;
  private final TestSetup rig;
  private final Tally tally;
  private final KnownFaults faults;
  private final TestRequirements quick = new TestRequirements(Criterion.QUICK, Set.of());
  private int failures;
  private boolean stopped;

  SuiteRun(Settings settings, TestSetup rig, Tally tally, KnownFaults faults) {
    this.faults = faults;
    this.settings = settings;
    this.rig = rig;
    this.tally = tally;
  }

  /**
   * Runs a suite.
   *
   * @param quickCommands the most commands that the quick suite spends on walks
   * @param soak more commands for walks, on top of the budget
   */
  void run(Suite suite, long quickCommands, long soak) {
    boolean covered = cover(suite);
    long walking = suite == Suite.QUICK ? quickCommands : fullWalkCommands();
    judge(covered);

    explore(suite, walking);
    if (covered && soak > 0) {
      rig.course().budget().extend(soak);
      walk(soak);
    }
    if (suite == Suite.FULL && tally.isClean() && tally.deviations().isEmpty()) {
      rig.replays().stream()
          .filter(replay -> replay.coverage().covered() < replay.coverage().reachable())
          .findAny()
          .ifPresent(
              replay ->
                  tally.problem(
                      "The device reached some states once, but could not be led there again."));
    }
  }

  /**
   * Runs the gentle suite. What cannot be undone waits for a second round of the models.
   *
   * @param share of the budget that is left
   */
  void runGently(TestRequirements requirements, double share, boolean lasting, long soak) {
    settings.progress.accept("planning");
    rig.openAll();
    List<PlannedTour> tours =
        IntStream.range(0, rig.stages().size())
            .mapToObj(stage -> new PlannedTour(rig.replay(stage).harness(), requirements))
            .toList();
    Meter meter = rig.course().budget().meter();
    long looking = tours.stream().mapToLong(PlannedTour::costOfLooking).max().orElse(0);
    rig.course().budget().extend(GentleBudget.ROOM * GentleBudget.commands(looking));
    Charge allowance = GentleBudget.left(meter, looking).times(share);
    Charge end = meter.spent().plus(allowance);
    Charge first = lasting ? meter.spent().plus(allowance.times(SHARE_BEFORE_LASTING_STEPS)) : end;
    boolean covered =
        round(tours, first.with(Resource.LASTING_STEPS, 0)) && (!lasting || round(tours, end));
    judge(covered);
    if (covered && soak > 0) {
      rig.course().budget().extend(soak);
      walk(soak);
    }
  }

  /** Gives each stage its share of what those before it have left. */
  private boolean round(List<PlannedTour> tours, Charge end) {
    Meter meter = rig.course().budget().meter();
    double weights = rig.stages().stream().mapToDouble(SuiteRun::gentleWeight).sum();
    boolean covered = true;
    for (int stage = 0; stage < tours.size(); stage++) {
      double weight = gentleWeight(rig.stages().get(stage));
      Charge until =
          meter
              .spent()
              .plus(end.minus(meter.spent()).times(weight / weights))
              .with(Resource.LASTING_STEPS, end.of(Resource.LASTING_STEPS));
      weights -= weight;
      PlannedTour tour = tours.get(stage);
      covered &= finish(stage, replay -> replay.judge(() -> tour.run(until)));
    }
    return covered;
  }

  /** A short suite gains more from each model's first steps than from a large one's last. */
  private static double gentleWeight(ModelInstance stage) {
    return Math.sqrt(stage.weight());
  }

  private void judge(boolean covered) {
    if (!covered && stopped) {
      tally.endedEarly();
    } else if (!covered) {
      tally.problem(
          "The budget ran out before the suite was covered. Divide it into shards, or allow more.");
    }
  }

  /** Runs the quick suite as far as the budget goes, where the verdict does not need all of it. */
  void runAsExtra(long walking) {
    if (!isOver()) {
      cover(Suite.QUICK);

      explore(Suite.QUICK, walking);
    }
  }

  /** Sends what a suite must cover, and returns whether it got to the end of that. */
  private boolean cover(Suite suite) {
    rig.openAll();

    boolean covered = true;
    for (int stage = 0; stage < rig.stages().size(); stage++) {
      if (suite == Suite.FULL) {
        covered &= finish(stage, Replay::tour) && finish(stage, Replay::checkHiddenState);
      } else {
        covered &= finish(stage, replay -> replay.meet(quick));
      }
    }
    return covered;
  }

  /** The more steps a device takes to cover, the more histories it has. */
  private long fullWalkCommands() {
    int shards = settings.shard.count();
    long share = rig.course().budget().steps() / STEPS_A_WALK_COMMAND;
    return Math.max(SHORTEST_FULL_WALKS / shards, Math.min(share, LONGEST_FULL_WALKS / shards));
  }

  /** Mixed walks come late, since the rule at fault is named more surely within one model. */
  private void explore(Suite suite, long commands) {
    long start = suite == Suite.FULL ? rig.commands() : 0;
    if (suite == Suite.QUICK
        && settings.kind.isEmpty()
        && rig.replay(0).pairs() <= commands * SHARE_OF_A_TOUR) {
      finish(0, Replay::tour);
    }
    repeatCycles(commands);
    walk(Math.max(0, start + (long) (commands * SHARE_BEFORE_MIXED_WALKS) - rig.commands()));
    if (suite == Suite.QUICK && failures == 0) {
      quick.addForms();
      cover(suite);
    }
    mix(commands);
    if (suite == Suite.QUICK) {
      walk(commands);
    }
  }

  /**
   * Goes through the rounds as far as a share of the commands lasts. They would wear a real drive.
   */
  private void repeatCycles(long commands) {
    if (isOver() || !rig.subject().isDisposable()) {
      return;
    }
    Cores.map(List.copyOf(rig.replays()), Replay::preparedToExplore);
    long end = rig.commands() + (long) (commands * SHARE_OF_CYCLES);
    Set<Object> met = new HashSet<>();
    SplittableRandom random = new SplittableRandom(settings.seed);
    for (Cycles.Round round : ROUNDS) {
      for (int stage = 0; stage < rig.stages().size() && rig.commands() < end; stage++) {
        finish(stage, replay -> replay.repeatCycles(round, met, end, random));
      }
    }
  }

  /**
   * Nothing steers these walks around a known fault, so they are for a device that has shown none.
   */
  private void mix(long commands) {
    if (isOver() || failures > 0) {
      return;
    }
    long end =
        rig.commands() + Math.min((long) (commands * SHARE_OF_MIXED_WALKS), LONGEST_MIXED_WALKS);
    Optional<MixedWalks> walks = rig.mixedWalks();
    SplittableRandom random = new SplittableRandom(31 * settings.seed + settings.shard.index());
    walks.ifPresent(unused -> settings.progress.accept("walks across the models"));
    try {
      while (walks.isPresent() && failures == 0 && rig.commands() < end && !isOver()) {
        walks
            .get()
            .walk(random)
            .ifPresent(
                failure -> {
                  tally.mismatch(rig.mismatch(MixedWalks.NAME, failure));
                  failures++;
                  stopped = !tally.mismatches().isEmpty();
                });
      }
    } catch (Budget.Spent | Exhausted e) {
      // The verdict needs none of these walks.
    }
  }

  /** Gives each stage its share of the commands, a walk at a time. */
  private void walk(long commands) {
    if (isOver() || commands == 0) {
      return;
    }
    settings.progress.accept("random walks");
    Cores.map(List.copyOf(rig.replays()), Replay::preparedToExplore);
    SplittableRandom random = new SplittableRandom(31 * settings.seed + settings.shard.index());
    double[] spent = new double[rig.stages().size()];
    long end = rig.commands() + commands;
    long walks = commands / FEWEST_COMMANDS_A_WALK;
    for (long walk = 0; walk <= walks && rig.commands() < end && !isOver(); walk++) {
      int stage = 0;
      for (int other = 1; other < spent.length; other++) {
        stage = spent[other] < spent[stage] ? other : stage;
      }
      long before = rig.commands();
      int length = WALK_LENGTHS[random.nextInt(WALK_LENGTHS.length)];
      note(stage, rig.replay(stage).explore(length));
      spent[stage] += (double) (rig.commands() - before) / rig.stages().get(stage).weight();
    }
  }

  /** Carries on with a part after each failure, and returns whether it got to its end. */
  private boolean finish(int stage, Function<Replay, Optional<Failure>> part) {
    while (!isOver()) {
      settings.progress.accept(rig.stages().get(stage).name());
      Optional<Failure> failure = part.apply(rig.replay(stage));
      if (failure.isEmpty()) {
        return !rig.replay(stage).wasCutShort();
      }
      note(stage, failure);
    }
    return false;
  }

  private void note(int stage, Optional<Failure> outcome) {
    if (outcome.isPresent()) {
      Failure failure = outcome.get();
      // A waiver must not hide another rule's failure, however like the known one it looks.
      boolean fresh = faults.add(failure);
      if (fresh || (tally.mismatches().isEmpty() && !settings.waives(failure.rules()))) {
        tally.mismatch(rig.mismatch(stage, failure));
      } else {
        tally.doubt(failure.rules());
      }
      stopped =
          ++failures >= MOST_FAILURES
              || tally.mismatches().size() >= settings.mismatches
              || failure.culprit().when() == Failure.When.AT_POWER_ON
              || failure.rerun() == Failure.Rerun.IMPOSSIBLE;
    }
  }

  private boolean isOver() {
    return stopped || rig.course().budget().isSpent(rig.commands());
  }
}
