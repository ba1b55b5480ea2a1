package dev.lockstep.conformance;

import dev.lockstep.conformance.internal.adapter.SystemUnderTest;
import dev.lockstep.conformance.internal.device.Restorer;
import dev.lockstep.conformance.internal.online.Bans;
import dev.lockstep.conformance.internal.online.Budget;
import dev.lockstep.conformance.internal.online.FormCoverage;
import dev.lockstep.conformance.internal.online.Obstructed;
import dev.lockstep.conformance.internal.online.RunContext;
import dev.lockstep.conformance.internal.online.Shard;
import dev.lockstep.conformance.internal.strategy.mixed.MixedWalks;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;

/**
 * A test of a device, for jqwik properties: a walk through one of its models, a cycle that is
 * repeated, or a walk across the models. It is a seed and a length rather than a list of requests,
 * so that it adapts to the outcomes that the device takes. No other class needs jqwik.
 *
 * <pre>{@code
 * @Property
 * void conforms(@ForAll("traces") Trace trace) {
 *   trace.check();
 * }
 *
 * @Provide
 * Arbitrary<Trace> traces() {
 *   return Trace.arbitrary(Conformance.nvme(MyController::new));
 * }
 * }</pre>
 */
public final class Trace {
  private static final int LONGEST = 258;

  /** Of so many traces, one is a cycle and one is mixed, if the device is disposable. */
  private static final int ODDS = 6;

  private final TestSetup rig;
  private final Runnable putBack;
  private final long seed;
  private final int length;
  private final int stage;
  private final Kind kind;

  private enum Kind {
    WALK,
    CYCLE,
    MIXED
  }

  private Trace(TestSetup rig, int[] lots, Runnable putBack, long seed, int length) {
    this.putBack = putBack;
    this.rig = rig;
    this.seed = seed;
    this.length = length;
    SplittableRandom random = new SplittableRandom(seed).split();
    stage = lots[random.nextInt(lots.length)];
    int lot = rig.subject().isDisposable() ? random.nextInt(ODDS) : -1;
    kind =
        lot == 0 ? Kind.CYCLE : lot == 1 && rig.mixedWalks().isPresent() ? Kind.MIXED : Kind.WALK;
  }

  /** Identifies a test's device, and returns walks that shrink to shorter and plainer ones. */
  public static Arbitrary<Trace> arbitrary(Conformance test) {
    Settings settings = test.settings();
    SystemUnderTest subject = settings.identify(settings.permits);
    TestSetup rig =
        new TestSetup(
            settings,
            new Machines(settings),
            subject,
            new RunContext(
                0,
                Budget.unlimited(),
                Shard.WHOLE,
                new Bans(),
                Optional.of(new FormCoverage(false))));
    Runnable putBack =
        () ->
            subject
                .restorable()
                .ifPresent(device -> new Restorer(device, Optional.empty()).putBack(false));
    subject.restorable().ifPresent(device -> device.survey(found -> {}));
    subject.prepare();
    putBack.run();
    int[] lots =
        IntStream.range(0, rig.stages().size())
            .flatMap(each -> IntStream.generate(() -> each).limit(rig.stages().get(each).weight()))
            .toArray();
    return Combinators.combine(
            Arbitraries.randomValue(Random::nextLong),
            Arbitraries.integers()
                .between(1, LONGEST)
                .withDistribution(RandomDistribution.uniform()))
        .as((seed, length) -> new Trace(rig, lots, putBack, seed, length));
  }

  /** Takes the walk, and returns the fault that it finds, shrunk. */
  public Optional<Mismatch> run() {
    try {
      Optional<Mismatch> found =
          switch (kind) {
            case WALK ->
                rig.replay(stage).walk(steps(), seed).map(failure -> rig.mismatch(stage, failure));
            case CYCLE ->
                rig.replay(stage)
                    .repeatCycle(length, seed)
                    .map(failure -> rig.mismatch(stage, failure));
            case MIXED ->
                rig.mixedWalks()
                    .orElseThrow()
                    .walk(new SplittableRandom(seed))
                    .map(failure -> rig.mismatch(MixedWalks.NAME, failure));
          };
      return found.filter(mismatch -> !rig.settings().waives(mismatch.rules()));
    } catch (Obstructed e) {
      rig.closeAll();
      return Optional.empty();
    } finally {
      putBack.run();
    }
  }

  /**
   * Takes the walk, and throws an {@link AssertionError} with the bug report if it finds a fault.
   */
  public void check() {
    run()
        .ifPresent(
            mismatch -> {
              throw new AssertionError("\n" + mismatch);
            });
  }

  @Override
  public String toString() {
    String model = rig.stages().get(stage).name();
    return switch (kind) {
      case WALK -> "a walk of " + steps() + " steps in " + model;
      case CYCLE -> "a cycle in " + model + ", " + length + " times";
      case MIXED -> "a walk across the models";
    };
  }

  private int steps() {
    return 1 + length / 4;
  }
}
