package dev.lockstep.conformance;

import dev.lockstep.check.CheckerException;
import dev.lockstep.conformance.internal.Permits;
import dev.lockstep.conformance.internal.Stage;
import dev.lockstep.conformance.internal.Subject;
import dev.lockstep.conformance.internal.engine.Budget;
import dev.lockstep.conformance.internal.engine.Course;
import dev.lockstep.conformance.internal.engine.DeviceFailure;
import dev.lockstep.conformance.internal.engine.KnownFaults;
import dev.lockstep.conformance.internal.outside.ExitGuard;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** One run of a conformance test, from identifying the device to putting it back. */
final class Campaign {
  /** The commands of each pass of the quick suite, for one, two and three passes. */
  private static final long[][] QUICK_COMMANDS = {
    {50_000}, {30_000, 20_000}, {26_000, 16_000, 8_000}
  };

  /** The quick suite's goals take memory for every state, reached or not. */
  private static final long MOST_STATES_FOR_BOTH_SUITES = 500_000;

  private final Settings settings;
  private final Machines machines;
  private final Tally tally;
  private final KnownFaults faults = new KnownFaults();
  private final Instant start = Instant.now();

  Campaign(Settings settings) {
    this.settings = settings;
    this.machines = new Machines(settings);
    this.tally = new Tally(settings.family);
  }

  Report run() {
    guarded(
        () -> {
          List<Permits> passes = passes();
          Subject first = identify(passes.get(0));
          long[] commands = QUICK_COMMANDS[first.isDisposable() ? 0 : passes.size() - 1];
          pass(first, settings.suite, commands[0], settings.soak / settings.shard.count());
          if (settings.suite == Suite.FULL && tally.isClean()) {
            followWithQuickSuite(passes.get(0), commands[0]);
          }
          for (int i = 1; i < commands.length && tally.isClean(); i++) {
            pass(identify(passes.get(i)), Suite.QUICK, commands[i], 0);
          }
        });
    return tally.report(settings.shard.count() > 1 ? "it falls to another shard" : "");
  }

  Report replay(SavedTrace trace) {
    guarded(
        () -> {
          Rig rig = rig(identify(settings.permits), Long.MAX_VALUE);
          use(rig, () -> follow(trace, rig));
          tally.cover(rig);
        });
    return tally.report("the trace does not come to it");
  }

  Report dryRun() {
    guarded(
        () -> {
          Plan plan = new Plan();
          for (Permits permits : passes()) {
            Rig rig = rig(identify(permits), Long.MAX_VALUE);
            plan.add(rig);
            tally.add(rig);
          }
          plan.lines().forEach(tally::note);
        });
    tally.problem(Report.DRY_RUN);
    return tally.report("only this being a dry run stands in the way");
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

  private void pass(Subject subject, Suite suite, long quickCommands, long soak) {
    Rig rig = rig(subject, suite == Suite.QUICK ? quickCommands : Long.MAX_VALUE);
    SuiteRun run = new SuiteRun(settings, rig, tally);
    use(
        rig,
        () -> {
          run.run(suite, quickCommands / settings.shard.count(), soak);
          if (suite == Suite.FULL && subject.isDisposable() && tally.isClean()) {
            // The next pass identifies the device, which a disabled controller would not answer.
            call("a restart", subject::restart);
          }
        });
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
    Rig rig = rig(identify(permits), commands);
    SuiteRun run = new SuiteRun(settings, rig, tally);
    use(rig, () -> run.runAsExtra(commands / settings.shard.count()));
  }

  private void follow(SavedTrace trace, Rig rig) {
    int stage = stageOf(trace, rig);
    try {
      rig.replay(stage)
          .follow(trace.requests())
          .ifPresent(failure -> tally.mismatch(rig.mismatch(stage, failure)));
    } catch (IllegalArgumentException e) {
      tally.problem("The trace cannot be followed: " + e.getMessage() + ".");
    }
  }

  /** Works on a device, and puts it back whatever happens. */
  private void use(Rig rig, Runnable work) {
    Subject subject = rig.subject();
    Runnable prepared =
        () -> {
          call("being prepared for the test", subject::prepare);
          work.run();
        };
    if (subject.isDisposable()) {
      guarded(prepared);
    } else {
      try (ExitGuard guard = new ExitGuard(rig.course().budget()::cancel)) {
        try {
          guarded(prepared);
        } finally {
          guarded(() -> call("being put back as it was found", () -> putBack(subject, guard)));
        }
      }
    }
    subject.notes().forEach(tally::note);
    tally.add(rig);
  }

  private void putBack(Subject subject, ExitGuard guard) {
    List<String> left;
    try {
      left = subject.restore();
    } catch (RuntimeException e) {
      tally.note("The device could not be put back as it was found: check its protection.");
      throw e;
    }
    left.forEach(difference -> tally.note("Not put back: " + difference));
    if (left.isEmpty()) {
      guard.restored();
    } else if (!settings.permits.irreversible()) {
      tally.problem("The device could not be put back as it was found.");
    }
  }

  private Subject identify(Permits permits) {
    try {
      Subject subject = settings.identify(permits);
      tally.identified(subject);
      return subject;
    } catch (CheckerException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new DeviceFailure("being identified", e);
    }
  }

  private Rig rig(Subject subject, long commands) {
    Duration time = settings.time.minus(Duration.between(start, Instant.now()));
    Budget budget = new Budget(commands, settings.steps - tally.steps(), time);
    return new Rig(
        settings, machines, subject, new Course(settings.seed, budget, settings.shard, faults));
  }

  private static int stageOf(SavedTrace trace, Rig rig) {
    int stage = rig.stages().stream().map(Stage::name).toList().indexOf(trace.origin().stage());
    if (stage < 0) {
      throw new IllegalStateException(
          String.format(
              "The trace is of the model %s, which does not describe this device (profile %s).",
              trace.origin().stage(), rig.subject().profile()));
    }
    return stage;
  }

  private static void call(String what, Runnable device) {
    try {
      device.run();
    } catch (RuntimeException e) {
      throw new DeviceFailure(what, e);
    }
  }

  private void guarded(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException e) {
      tally.problem(Objects.requireNonNullElse(e.getMessage(), e.toString()));
    } catch (OutOfMemoryError e) {
      tally.problem(
          "The models do not fit in a heap of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MiB. Choose a smaller scope, or give Java more, as in JDK_JAVA_OPTIONS=-Xmx8g.");
    }
  }
}
