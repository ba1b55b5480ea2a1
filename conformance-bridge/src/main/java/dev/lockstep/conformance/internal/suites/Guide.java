package dev.lockstep.conformance.internal.suites;

import dev.lockstep.check.Checker;
import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.Suite;
import dev.lockstep.conformance.internal.Permits;
import dev.lockstep.conformance.internal.Stage;
import dev.lockstep.conformance.internal.Subject;
import dev.lockstep.conformance.internal.engine.Budget;
import dev.lockstep.conformance.internal.engine.Course;
import dev.lockstep.conformance.internal.engine.Failure;
import dev.lockstep.conformance.internal.engine.KnownFaults;
import dev.lockstep.conformance.internal.engine.Machine;
import dev.lockstep.conformance.internal.engine.Move;
import dev.lockstep.conformance.internal.engine.Replay;
import dev.lockstep.conformance.internal.engine.Shard;
import dev.lockstep.conformance.internal.nvme.NvmeBinding;
import dev.lockstep.conformance.internal.nvme.NvmeSpelling;
import dev.lockstep.conformance.internal.nvme.TappedSubsystem;
import dev.lockstep.conformance.internal.tape.TapeBinding;
import dev.lockstep.conformance.internal.tape.TapeSpelling;
import dev.lockstep.conformance.internal.tape.TappedDrive;
import dev.lockstep.conformance.internal.vectors.Call;
import dev.lockstep.conformance.internal.vectors.Spelling;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The disposable device whose sizes, abilities and open outcomes an exported suite follows. */
public final class Guide {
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
  record Runs(String model, Chart chart, List<List<Move>> runs) {}

  private final String family;
  private final long seed;
  private final Subject subject;
  private final Supplier<Spelling> spellings;
  private @Nullable List<Call> calls;

  private Guide(
      String family,
      long seed,
      Function<Consumer<Call>, Subject> tapped,
      Supplier<Spelling> spellings) {
    this.family = family;
    this.seed = seed;
    this.spellings = spellings;
    this.subject = tapped.apply(this::note);
    subject.prepare();
  }

  /** Identifies a subsystem, which must be disposable. */
  public static Guide nvme(Supplier<? extends NvmeDevice> devices, long seed) {
    requireDisposable(devices.get().events().contains(NvmeEvent.FACTORY_RESET));
    return new Guide(
        "nvme",
        seed,
        tap -> new NvmeBinding(() -> TappedSubsystem.of(devices.get(), tap), seed, Permits.ALL),
        () -> new NvmeSpelling(devices, seed));
  }

  /** Identifies a drive, which must be disposable. */
  public static Guide tape(Supplier<? extends TapeDevice> devices, long seed) {
    requireDisposable(devices.get().events().contains(TapeEvent.FACTORY_RESET));
    return new Guide(
        "tape",
        seed,
        tap -> new TapeBinding(() -> new TappedDrive(devices.get(), tap), seed, Permits.ALL),
        () -> new TapeSpelling(devices));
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
  public Journey travel(Suite suite, int walks, Checker checker) {
    List<Runs> all = new ArrayList<>();
    Course course = new Course(seed, Budget.unlimited(), Shard.WHOLE, new KnownFaults());
    int weight = subject.stages().stream().mapToInt(Stage::weight).sum();
    for (Stage stage : subject.stages()) {
      StateGraph graph = stage.graph(checker);
      Replay replay =
          new Replay(new Machine(graph, stage::rename), subject, subject.catalogue(), course);
      List<List<Move>> runs = new ArrayList<>();
      replay.watch(runs::add);
      Optional<Failure> failure =
          suite == Suite.FULL
              ? replay.tour().or(replay::checkHiddenState)
              : replay.meetGoals(stage.depth());
      SplittableRandom random = new SplittableRandom(seed);
      for (int walk = 0; walk * weight < walks * stage.weight() && failure.isEmpty(); walk++) {
        failure = replay.walk(WALK_LENGTH, random::nextInt);
      }
      if (failure.isPresent()) {
        throw new Unsound(stage.name());
      }
      List<List<Move>> kept = runs.stream().filter(run -> !run.isEmpty()).distinct().toList();
      all.add(new Runs(stage.name(), new Chart(graph, stage::rename), kept));
    }
    return new Journey(this, suite, all);
  }

  long seed() {
    return seed;
  }

  Subject subject() {
    return subject;
  }

  /** Returns a new spelling, for which the device is given a factory reset. */
  Spelling spelling() {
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

  private static void requireDisposable(boolean disposable) {
    if (!disposable) {
      throw new IllegalArgumentException(
          "only a device with the event factory-reset can be followed, as each test starts with one");
    }
  }
}
