package dev.lockstep.conformance;

import dev.lockstep.conformance.internal.adapter.SystemUnderTest;
import dev.lockstep.conformance.internal.device.Restorer;
import dev.lockstep.conformance.internal.online.Obstructed;
import dev.lockstep.conformance.internal.online.RunContext;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/**
 * A walk through one of a device's models, for jqwik properties. It is a list of choices rather
 * than of requests, so that it adapts to the outcomes that the device takes. No other class needs
 * jqwik.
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
  private static final int LONGEST = 60;
  private static final int MOST_CHOICES = 400;

  private final TestSetup rig;
  private final Runnable putBack;
  private final int stage;
  private final int length;
  private final List<Integer> choices;

  private Trace(TestSetup rig, Runnable putBack, int stage, int length, List<Integer> choices) {
    this.putBack = putBack;
    this.rig = rig;
    this.stage = stage;
    this.length = length;
    this.choices = choices;
  }

  /** Identifies a test's device, and returns walks that shrink to shorter and plainer ones. */
  public static Arbitrary<Trace> arbitrary(Conformance test) {
    Settings settings = test.settings();
    SystemUnderTest subject = settings.identify(settings.permits);
    TestSetup rig = new TestSetup(settings, new Machines(settings), subject, RunContext.open(0));
    Runnable putBack =
        () ->
            subject
                .restorable()
                .ifPresent(device -> new Restorer(device, Optional.empty()).putBack(false));
    subject.restorable().ifPresent(device -> device.survey(found -> {}));
    subject.prepare();
    putBack.run();
    return Combinators.combine(
            Arbitraries.integers().between(0, rig.stages().size() - 1),
            Arbitraries.integers().between(1, LONGEST),
            Arbitraries.integers().between(0, 9_999).list().ofMinSize(8).ofMaxSize(MOST_CHOICES))
        .as((stage, length, choices) -> new Trace(rig, putBack, stage, length, choices));
  }

  /** Takes the walk, and returns the fault that it finds, shrunk. */
  public Optional<Mismatch> run() {
    Iterator<Integer> next =
        IntStream.iterate(0, i -> i + 1).map(i -> choices.get(i % choices.size())).iterator();
    try {
      return rig.replay(stage)
          .walk(length, bound -> next.next() % bound)
          .filter(failure -> !rig.settings().waives(failure.rules()))
          .map(failure -> rig.mismatch(stage, failure));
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
    return "a walk of " + length + " steps in " + rig.stages().get(stage).name();
  }
}
