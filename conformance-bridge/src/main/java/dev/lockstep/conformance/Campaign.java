package dev.lockstep.conformance;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.NothingToTest;
import dev.lockstep.conformance.internal.adapter.SystemUnderTest;
import dev.lockstep.conformance.internal.device.CommandPath;
import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.diagnosis.Counterexample;
import dev.lockstep.conformance.internal.diagnosis.KnownFaults;
import dev.lockstep.conformance.internal.family.Family;
import dev.lockstep.conformance.internal.generic.SimulatedWalks;
import dev.lockstep.conformance.internal.generic.SpecAdapter;
import dev.lockstep.conformance.internal.online.Budget;
import dev.lockstep.conformance.internal.online.DeviceFailure;
import dev.lockstep.conformance.internal.online.FormCoverage;
import dev.lockstep.conformance.internal.online.Obstructed;
import dev.lockstep.conformance.internal.online.RunContext;
import dev.lockstep.conformance.internal.online.Simulator;
import dev.lockstep.conformance.internal.strategy.mixed.Scripting;
import dev.lockstep.conformance.internal.strategy.plan.Criterion;
import dev.lockstep.conformance.internal.strategy.plan.GentleBudget;
import dev.lockstep.conformance.internal.strategy.plan.TestRequirements;
import dev.lockstep.conformance.internal.vectors.ShellScript;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One run of a conformance test, from identifying the device to putting it back. */
final class Campaign {
  /** The commands of each pass of the quick suite, for one, two and three passes. */
  private static final long[][] QUICK_COMMANDS = {
    {50_000}, {30_000, 20_000}, {26_000, 16_000, 8_000}
  };

  /** The share of what is left that the gentle suite gives a pass which is not the last. */
  private static final double GENTLE_SHARE = 0.6;

  /** The quick suite's plans take memory for every state, reached or not. */
  private static final long MOST_STATES_FOR_BOTH_SUITES = 500_000;

  // The commands of each suite on a model that has no graph.
  private static final long QUICK_SIMULATION = 20_000;
  private static final long FULL_SIMULATION = 200_000;

  private final Settings settings;
  private final Machines machines;
  private final Tally tally;
  private final CommandPath path;
  private final Custody custody;
  private final KnownFaults faults = new KnownFaults();
  private TestRequirements requirements = new TestRequirements(Criterion.GENTLE, Set.of());

  /** The device as each pass has identified it, if the run is only to be priced. */
  private final Map<Permits, SystemUnderTest> simulated;

  Campaign(Settings settings) {
    this(settings, new Machines(settings), Map.of());
  }

  Campaign(Settings settings, Machines machines, Map<Permits, SystemUnderTest> simulated) {
    this.settings = settings;
    this.machines = machines;
    this.simulated = simulated;
    this.tally = new Tally(settings);
    this.path = settings.path(settings.meter());
    this.custody = new Custody(settings, tally, path);
  }

  /** Asks a device something, and says at what it failed if it does. */
  static <T> T ask(String what, Supplier<T> device) {
    try {
      return device.get();
    } catch (CheckerException | NothingToTest e) {
      throw e;
    } catch (RuntimeException e) {
      throw DeviceFailure.of(what, e);
    }
  }

  Report run() {
    tally.guarded(this::runPasses);
    if (!requirements.unaffordable().isEmpty() && tally.isClean()) {
      tally.problem(
          "The caps ran out before "
              + String.join(" ", requirements.unaffordable())
              + " could be tested. Allow more.");
    }
    return tally.report(
        settings.shard.count() > 1 ? "it falls to another shard" : "", path, Optional.empty());
  }

  /** Sends requests, which are of the model with this name if one is given. */
  Report replay(Optional<String> model, List<Value> given) {
    tally.guarded(
        () -> {
          Permits permits = permitsFor(given);
          SystemUnderTest subject = identify(permits);
          List<Value> requests = given.stream().map(subject::recognise).toList();
          if (simulate(subject, (walks, found) -> follow(walks, requests).ifPresent(found))) {
            return;
          }
          TestSetup rig = rig(subject, Long.MAX_VALUE, Optional.empty());
          Following following = new Following(rig, tally, model, requests);
          use(rig, permits, following::run);
          tally.cover(rig);
        });
    return tally.report("the trace does not come to it", path, Optional.empty());
  }

  /** Sends a trace, and returns the commands that it took as a shell script. */
  static String script(Settings settings, SavedTrace trace) {
    Family<?> family =
        settings.kind.orElseThrow(
            () -> new IllegalArgumentException("only a bundled family has commands for a script"));
    ShellScript script = new ShellScript(family::commandLine);
    AtomicBoolean listening = new AtomicBoolean();
    Settings tapped = settings.copy();
    tapped.tap =
        Optional.of(
            call -> {
              if (listening.get()) {
                script.add(call);
              }
            });
    new Campaign(tapped)
        .perform(
            trace.requests(),
            subject -> new Scripting(subject, script, listening::set).send(trace.steps()));
    return script.text(
        "The commands of a trace that Lockstep saved, for the rules: "
            + trace.origin().more().getOrDefault("rules", "any"));
  }

  /**
   * Does some work of the caller's on the device, with the permits that these requests need.
   *
   * @throws IllegalStateException if that fails, or the device is not put back
   */
  private void perform(List<Value> requests, Consumer<SystemUnderTest> work) {
    tally.guarded(
        () -> {
          Permits permits = permitsFor(requests);
          SystemUnderTest subject = identify(permits);
          use(rig(subject, Long.MAX_VALUE, Optional.empty()), permits, () -> work.accept(subject));
        });
    if (!tally.isClean()) {
      throw new IllegalStateException(
          tally.report("", path, Optional.empty()).problem().orElse(""));
    }
  }

  Report dryRun() {
    Map<Permits, SystemUnderTest> subjects = new HashMap<>();
    boolean identified =
        tally.guarded(
            () -> {
              Plan plan = new Plan();
              for (Permits permits : passes()) {
                TestSetup rig = rig(identify(permits), Long.MAX_VALUE);
                boolean allAllowed = permits.equals(settings.permits);
                subjects.put(permits, rig.subject());
                rig.openAll();
                plan.add(rig, allAllowed);
                tally.add(rig, allAllowed);
                rig.subject().restorable().ifPresent(custody::mentionEarlierRuns);
              }
              plan.lines().forEach(tally::note);
            });
    tally.wasDryRun();
    return tally.report(
        "only this being a dry run stands in the way",
        path,
        identified ? estimate(subjects) : Optional.empty());
  }

  /** Runs the suite on the models alone. A run that time cuts short is no estimate. */
  private Optional<Cost> estimate(Map<Permits, SystemUnderTest> subjects) {
    Settings quiet = settings.copy();
    quiet.progress = text -> settings.progress.accept("estimating the cost of " + text);
    Campaign simulation = new Campaign(quiet, machines, subjects);
    Report report = simulation.run();
    if (!path.meter().isOver()) {
      report.problem().ifPresent(problem -> tally.note("A run would be incomplete. " + problem));
    }
    return Optional.of(report.cost()).filter(unused -> !path.meter().isOver());
  }

  private void runPasses() {
    List<Permits> passes = passes();
    SystemUnderTest first = identify(passes.get(0));
    if (simulate(first, (walks, found) -> walk(first, walks, found))) {
      return;
    }
    long[] commands = QUICK_COMMANDS[first.isDisposable() ? 0 : passes.size() - 1];
    for (int i = 0; i < commands.length && tally.isClean(); i++) {
      SystemUnderTest subject = i == 0 ? first : identify(passes.get(i));
      long soak = i == 0 ? settings.soak / settings.shard.count() : 0;
      if (settings.suite == Suite.GENTLE) {
        gentlePass(subject, passes.get(i), i + 1 < commands.length ? GENTLE_SHARE : 1, soak);
      } else {
        pass(subject, passes.get(i), i == 0 ? settings.suite : Suite.QUICK, commands[i], soak);
      }
      if (i == 0 && settings.suite == Suite.FULL && tally.isClean() && !path.meter().isOver()) {
        followWithQuickSuite(passes.get(0), commands[0]);
      }
    }
  }

  /** Does some work in place of a suite if the model has no graph, and returns whether it did. */
  private boolean simulate(
      SystemUnderTest subject, BiConsumer<SimulatedWalks, Consumer<Counterexample>> work) {
    Budget budget = new Budget(Long.MAX_VALUE, settings.steps, path.meter());
    Optional<SimulatedWalks> simulation =
        subject instanceof SpecAdapter own ? own.simulation(budget) : Optional.empty();
    if (simulation.isPresent()) {
      tally.note(
          "The model is too large for a graph, so it was replayed by TLC's simulation. That is only a random sample of its behaviours.");
      try (SimulatedWalks walks = simulation.get()) {
        work.accept(
            walks,
            failure -> {
              tally.identified(subject);
              tally.mismatch(Mismatch.of(failure, subject, settings.family, settings));
            });
      } catch (Budget.Spent e) {
        tally.problem("The run was stopped before the end of the simulation.");
      } finally {
        tally.identified(subject);
        tally.add(
            budget.steps(),
            subject.commands(),
            simulation.get().coverage(),
            simulation.get().rulesTested());
        hear(subject);
      }
    }
    return simulation.isPresent();
  }

  /** Nothing steers the walks around a fault, so the first ends them, unless it is waived. */
  private void walk(SystemUnderTest subject, SimulatedWalks walks, Consumer<Counterexample> found) {
    long commands =
        (settings.suite == Suite.FULL ? FULL_SIMULATION : QUICK_SIMULATION) + settings.soak;
    SplittableRandom random = new SplittableRandom(31 * settings.seed + settings.shard.index());
    settings.progress.accept("simulating " + settings.family);
    Set<List<String>> known = new HashSet<>();
    while (subject.commands() < commands / settings.shard.count() && tally.isClean()) {
      walks.walk(random).filter(failure -> known.add(failure.rules())).ifPresent(found);
    }
  }

  private Optional<Counterexample> follow(SimulatedWalks walks, List<Value> requests) {
    try {
      return walks.follow(requests);
    } catch (IllegalArgumentException e) {
      tally.problem("The trace cannot be followed: " + e.getMessage() + ".");
      return Optional.empty();
    }
  }

  private void hear(SystemUnderTest subject) {
    subject.notes().forEach(tally::note);
    subject.objection().ifPresent(tally::problem);
  }

  /**
   * What cannot be undone puts other rules out of reach, so it waits for a second pass. What would
   * keep overwritten data from being put back waits for a third.
   */
  private List<Permits> passes() {
    Permits permits = settings.permits;
    return Stream.of(
            new Permits(permits.overwrite(), false),
            permits,
            new Permits(!permits.irreversible() && permits.overwrite(), permits.irreversible()))
        .distinct()
        .toList();
  }

  /** A trace gets no more permits than it needs, since the first pass could not have had more. */
  private Permits permitsFor(List<Value> requests) {
    List<Permits> passes = passes();
    for (Permits permits : passes.size() == 1 ? List.<Permits>of() : passes) {
      SystemUnderTest subject = identify(permits);
      if (requests.stream().allMatch(request -> canSend(subject, request))) {
        return permits;
      }
    }
    return settings.permits;
  }

  private static boolean canSend(SystemUnderTest subject, Value request) {
    try {
      return subject.obstacle(request).isEmpty();
    } catch (RuntimeException e) {
      return false; // It is no request of this family, as following the trace will tell.
    }
  }

  private void pass(
      SystemUnderTest subject, Permits permits, Suite suite, long quickCommands, long soak) {
    TestSetup rig = rig(subject, suite == Suite.QUICK ? quickCommands : Long.MAX_VALUE);
    rig.checkModels();
    use(
        rig,
        permits,
        () -> {
          new SuiteRun(settings, rig, tally, faults)
              .run(suite, quickCommands / settings.shard.count(), soak);
          if (suite == Suite.FULL
              && subject.isDisposable()
              && tally.isClean()
              && simulated.isEmpty()) {
            // The next pass identifies the device, which a disabled controller would not answer.
            path.meter().puttingBack(() -> call("a restart", subject::restart));
          }
        });
    tally.cover(rig);
  }

  private void gentlePass(SystemUnderTest subject, Permits permits, double share, long soak) {
    TestSetup rig = rig(subject, subject.commands() + GentleBudget.commands(0), Optional.empty());
    rig.checkModels();
    boolean lasting = permits.irreversible() && !subject.isDisposable();
    use(
        rig,
        permits,
        () ->
            new SuiteRun(settings, rig, tally, faults)
                .runGently(requirements, share, lasting, soak));
    tally.cover(rig);
  }

  /**
   * Sends just what the quick suite would, so that the full one misses nothing which that finds.
   * Every pair has been covered by now, so this adds no coverage, and a budget may cut it short.
   */
  private void followWithQuickSuite(Permits permits, long commands) {
    if (machines.states() > MOST_STATES_FOR_BOTH_SUITES) {
      tally.note("The models are too large for the quick suite to be run after the full one.");
      return;
    }
    TestSetup rig = rig(identify(permits), commands);
    use(
        rig,
        permits,
        () ->
            new SuiteRun(settings, rig, tally, faults)
                .runAsExtra(commands / settings.shard.count()));
  }

  /** Works on a device, and puts it back whatever happens. */
  private void use(TestSetup rig, Permits permits, Runnable work) {
    SystemUnderTest subject = rig.subject();
    Runnable prepared =
        () -> {
          call("being prepared for the test", subject::prepare);
          pastObstacles(rig, work);
        };
    if (!simulated.isEmpty()) {
      subject.restorable().ifPresent(device -> path.meter().reserve(device.chargeToPutBack()));
      work.run();
      path.meter().puttingBack(() -> call("a restart", rig::restartSimulator));
    } else if (subject.restorable().isPresent()) {
      custody.during(subject.restorable().get(), permits, prepared);
    } else {
      tally.guarded(prepared);
    }
    hear(subject);
    tally.add(rig, subject.isDisposable() || permits.equals(settings.permits));
  }

  /** Starts the work again without the requests that an obstacle stops. Each is met only once. */
  private void pastObstacles(TestSetup rig, Runnable work) {
    while (true) {
      try {
        work.run();
        return;
      } catch (Obstructed obstacle) {
        tally.obstructed(obstacle);
        rig.closeAll();
        requirements = new TestRequirements(Criterion.GENTLE, tally.tested());
      }
    }
  }

  private SystemUnderTest identify(Permits permits) {
    SystemUnderTest subject = simulated.get(permits);
    if (subject == null) {
      subject = ask("being identified", () -> settings.identify(permits, path));
    }
    tally.identified(subject);
    return subject;
  }

  private TestSetup rig(SystemUnderTest subject, long commands) {
    return rig(subject, commands, Optional.of(new FormCoverage(true)));
  }

  private TestSetup rig(SystemUnderTest subject, long commands, Optional<FormCoverage> forms) {
    Budget budget = new Budget(commands, settings.steps - tally.steps(), path.meter());
    return new TestSetup(
        settings,
        machines,
        subject,
        new RunContext(settings.seed, budget, settings.shard, faults.bans(), forms),
        simulated.isEmpty() ? Optional.empty() : Optional.of(new Simulator(subject, path.meter())));
  }

  private static boolean call(String what, Runnable device) {
    return ask(
        what,
        () -> {
          device.run();
          return true;
        });
  }
}
