package dev.lockstep.conformance.tools.export;

import dev.lockstep.check.Checker;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.Suite;
import dev.lockstep.conformance.internal.adapter.ModelInstance;
import dev.lockstep.conformance.internal.adapter.SystemUnderTest;
import dev.lockstep.conformance.internal.adapter.Terms;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.diagnosis.Failure;
import dev.lockstep.conformance.internal.family.Family;
import dev.lockstep.conformance.internal.online.Exchange;
import dev.lockstep.conformance.internal.online.RunContext;
import dev.lockstep.conformance.internal.strategy.Replay;
import dev.lockstep.conformance.internal.strategy.plan.Criterion;
import dev.lockstep.conformance.internal.strategy.plan.TestRequirements;
import dev.lockstep.conformance.internal.vectors.Call;
import dev.lockstep.conformance.internal.vectors.Concretizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The disposable device whose sizes, abilities and open outcomes an exported suite follows. */
public final class VectorGenerator {
  /** The walks of an export that is about as long as the quick suite. */
  public static final int USUAL_WALKS = 300;

  private static final int WALK_LENGTH = 48;

  /** Says that the device gave an answer that is not allowed, so that it cannot be followed. */
  public static final class Unsound extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Unsound(String where) {
      super("the device does not conform to " + where + "; conform tells how");
    }
  }

  /** The runs of one model, each from a factory reset. */
  record Runs(ModelInstance model, MealyMachine machine, List<List<Exchange>> runs) {}

  private final String family;
  private final String device;
  private final boolean speaksBytes;
  private final long seed;
  private final SystemUnderTest subject;
  private final Supplier<Concretizer> spellings;
  private @Nullable List<Call> calls;

  /**
   * Identifies a device.
   *
   * @throws IllegalArgumentException unless it is disposable
   */
  public <D> VectorGenerator(Family<D> family, Supplier<? extends D> devices, long seed) {
    if (!family.isDisposable(devices.get())) {
      throw new IllegalArgumentException(
          "only a device with the event factory-reset can be followed, as each test starts with one");
    }
    this.family = family.name();
    this.device = family.protocol().family();
    this.speaksBytes = family.speaksBytes();
    this.seed = seed;
    this.spellings = () -> family.concretizer(devices, seed);
    this.subject =
        family.identify(
            () -> family.tapped(devices.get(), this::note), Terms.of(seed, Permits.ALL));
    subject.prepare();
  }

  public String family() {
    return family;
  }

  public String profile() {
    return subject.profile();
  }

  /**
   * Leads the device through what a suite must cover.
   *
   * @param walks the number of random walks to add, which the models share by their weights
   * @throws Unsound if it does not conform
   */
  public GeneratedSuite travel(Suite suite, int walks, Checker checker) {
    List<Runs> all = new ArrayList<>();
    RunContext course = RunContext.open(seed);
    TestRequirements requirements = new TestRequirements(Criterion.QUICK, Set.of());
    int weight = subject.stages().stream().mapToInt(ModelInstance::weight).sum();
    for (ModelInstance stage : subject.stages()) {
      MealyMachine machine = new MealyMachine(subject.graph(stage, checker), stage::rename);
      Replay replay = new Replay(machine, subject, subject.catalogue(), course);
      List<List<Exchange>> runs = new ArrayList<>();
      replay.watch(runs::add);
      Optional<Failure> failure =
          suite == Suite.FULL
              ? replay.tour().or(replay::checkHiddenState)
              : replay.meet(requirements);

      for (int walk = 0; walk * weight < walks * stage.weight() && failure.isEmpty(); walk++) {
        failure = replay.explore(WALK_LENGTH);
      }
      if (failure.isPresent()) {
        throw new Unsound(stage.name());
      }
      List<List<Exchange>> kept = runs.stream().filter(run -> !run.isEmpty()).distinct().toList();
      all.add(new Runs(stage, machine, kept));
    }
    return new GeneratedSuite(this, suite, all);
  }

  /** Returns what its hello calls the device. */
  String device() {
    return device;
  }

  boolean speaksBytes() {
    return speaksBytes;
  }

  long seed() {
    return seed;
  }

  SystemUnderTest subject() {
    return subject;
  }

  /** Returns a new spelling, for which the device is given a factory reset. */
  Concretizer spelling() {
    subject.restart();
    return spellings.get();
  }

  /** Sends a request, adds the calls that it takes to a list, and returns the response. */
  Value send(Value request, List<Call> into) {
    calls = into;
    try {
      return subject.operation(request).send().get();
    } finally {
      calls = null;
    }
  }

  private void note(Call call) {
    if (calls != null) {
      calls.add(call);
    }
  }
}
