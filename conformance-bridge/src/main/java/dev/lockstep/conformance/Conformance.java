package dev.lockstep.conformance;

import static java.util.Objects.requireNonNull;

import dev.lockstep.check.Checker;
import dev.lockstep.conformance.internal.Subject;
import dev.lockstep.conformance.internal.nvme.NvmeBinding;
import dev.lockstep.nvme.NvmeDevice;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.Supplier;

/**
 * A conformance test of one device: it is led through every transition of the specifications that
 * its own outcomes reach, and each answer is compared with those allowed.
 *
 * <pre>{@code
 * Report report = Conformance.nvme(MyController::new).run();
 * assertEquals(Report.Verdict.CONFORMS, report.verdict(), report::toString);
 * }</pre>
 *
 * <p>The test overwrites the device and does what cannot be undone, so it is for emulators and
 * models. Instances are immutable.
 */
public final class Conformance {
  private final String family;
  private final LongFunction<Subject> subjects;
  private final long seed;
  private final Checker checker;
  private final Consumer<String> progress;

  private Conformance(
      String family,
      LongFunction<Subject> subjects,
      long seed,
      Checker checker,
      Consumer<String> progress) {
    this.family = family;
    this.subjects = subjects;
    this.seed = seed;
    this.checker = checker;
    this.progress = progress;
  }

  /**
   * Returns the test of an NVM subsystem's Boot Partitions.
   *
   * @param devices is asked for a device at every restart. It returns a new one, as after {@link
   *     dev.lockstep.nvme.NvmeEvent#FACTORY_RESET}, or any that offers that event
   */
  public static Conformance nvme(Supplier<? extends NvmeDevice> devices) {
    requireNonNull(devices);
    return new Conformance(
        "nvme", seed -> new NvmeBinding(devices, seed), 0, Checker.create(), text -> {});
  }

  /** Returns this test with another seed for its bytes and its random walks. The default is 0. */
  public Conformance withSeed(long newSeed) {
    return new Conformance(family, subjects, newSeed, checker, progress);
  }

  /** Returns this test with the checker that is to supply the state graphs. */
  public Conformance withChecker(Checker newChecker) {
    return new Conformance(family, subjects, seed, requireNonNull(newChecker), progress);
  }

  /** Returns this test with a listener that is told, in a few words, what it is doing. */
  public Conformance withProgress(Consumer<String> listener) {
    return new Conformance(family, subjects, seed, checker, requireNonNull(listener));
  }

  /**
   * Runs the test as far as the first mismatch. A device that throws, or a checker that crashes,
   * makes the report {@link Report.Verdict#INCOMPLETE}.
   */
  public Report run() {
    return new Campaign(family, seed, checker, progress).run(subjects);
  }
}
