package dev.lockstep.check;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.lockstep.check.internal.cache.Cache;
import dev.lockstep.check.internal.cache.CacheFolder;
import dev.lockstep.check.internal.outcome.Finding;
import dev.lockstep.check.internal.tlc.TlcProcess;
import dev.lockstep.check.internal.tlc.distributed.BoundSockets;
import dev.lockstep.check.internal.tlc.distributed.Distribution;
import dev.lockstep.check.internal.tlc.distributed.WorkerMain;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Checks models with TLC and Alloy, and remembers the outcomes by the content of their files. A
 * checker is immutable and may be shared between threads. Interrupting a thread ends its TLC.
 *
 * <pre>{@code
 * Checker.create().strict().assertPasses(Model.tla(Path.of("Gate.tla")).withConstant("N", "3"));
 * }</pre>
 */
public final class Checker {
  private final Options options;

  private Checker(Options options) {
    this.options = options;
  }

  /**
   * Returns a checker that caches in {@code $LOCKSTEP_CACHE}, else {@code
   * $XDG_CACHE_HOME/lockstep}, else {@code ~/.cache/lockstep}. If {@code $LOCKSTEP_TLA2TOOLS} names
   * a jar, it runs {@linkplain #withTla2tools that TLC}.
   */
  public static Checker create() {
    Checker checker = new Checker(new Options(new Cache(CacheFolder.of(System.getenv()))));
    String jar = System.getenv().getOrDefault("LOCKSTEP_TLA2TOOLS", "");
    return jar.isEmpty() ? checker : checker.withTla2tools(Path.of(jar));
  }

  /** Returns what {@link Result#tlc} is for a result of the bundled TLC. */
  public static String bundledTlc() {
    return TlcProcess.standard().name();
  }

  /**
   * Returns a checker that runs the TLC in a {@code tla2tools.jar}, of release 1.7 or later, in
   * place of the bundled one.
   */
  public Checker withTla2tools(Path jar) {
    return with(copy -> copy.tla2tools = requireNonNull(jar));
  }

  /**
   * Returns a checker that goes on after a TLC model has failed, and gives one more result for each
   * other invariant or property that fails, and for a deadlock. They are named {@code Model#2},
   * {@code Model#3} and so on. A simulation stops at the first.
   */
  public Checker withAllViolations() {
    return with(copy -> copy.allViolations = true);
  }

  /** Returns a checker that caches in the given folder. */
  public Checker withCache(Path folder) {
    return with(
        copy ->
            copy.cache =
                new Cache(
                    new CacheFolder(
                        requireNonNull(folder), CacheFolder.of(System.getenv()).limit())));
  }

  /**
   * Returns a checker that takes the outcome of an unedited bundled model from those that come with
   * Lockstep, where there is one. Call it after choosing the cache.
   */
  public Checker withShippedOutcomes() {
    return with(copy -> copy.cache = copy.cache.withShipped());
  }

  /** The folder of a cache, with the bytes that it holds and the most that it keeps. */
  public record CacheUse(Path folder, long bytes, long limit) {}

  /** Returns how full its cache is, unless it has none on disk. */
  public Optional<CacheUse> cacheUse() throws IOException {
    Optional<CacheFolder> folder = options.cache.folder();
    return folder.isEmpty()
        ? Optional.empty()
        : Optional.of(new CacheUse(folder.get().path(), folder.get().size(), folder.get().limit()));
  }

  /** Deletes the entries of its cache, and no other file. */
  public void clearCache() throws IOException {
    Optional<CacheFolder> folder = options.cache.folder();
    if (folder.isPresent()) {
      folder.get().clear();
    }
  }

  /** Returns a checker that remembers outcomes in its own memory only. */
  public Checker withoutCache() {
    return with(copy -> copy.cache = new Cache(null));
  }

  /** Returns a checker that tells a listener, on the checking thread, when a tool is at work. */
  public Checker withProgress(Consumer<Progress> listener) {
    return with(copy -> copy.listener = requireNonNull(listener));
  }

  /** Returns a checker that gives TLC at most so many threads. No result depends on the number. */
  public Checker withWorkers(int workers) {
    if (workers < 1) {
      throw new IllegalArgumentException("TLC needs at least 1 worker, not " + workers);
    }
    return withProcess(options.process.withWorkers(workers));
  }

  /** Returns a checker that stops each TLC model or Alloy command after a time, with an error. */
  public Checker withTimeLimit(Duration limit) {
    if (limit.isNegative() || limit.isZero()) {
      throw new IllegalArgumentException("A time limit must be more than 0");
    }
    return with(copy -> copy.timeLimit = limit);
  }

  /**
   * Returns a checker that only samples the behaviours of TLC models, which can then fail but never
   * pass. See {@link Result#inconclusive}.
   */
  public Checker withSimulation(Simulation simulation) {
    return with(copy -> copy.simulation = requireNonNull(simulation));
  }

  /** Returns a checker for which Alloy leaves out any instance in which an integer overflows. */
  public Checker withoutOverflow() {
    return with(copy -> copy.overflowExcluded = true);
  }

  /** Returns a checker for which a result with a warning is not a pass. */
  public Checker strict() {
    return with(copy -> copy.strict = true);
  }

  /**
   * Returns a checker that leaves the search of a TLC model to {@linkplain #workFor workers}, and
   * listens for them at an address. They speak RMI, with no authentication or encryption. What
   * cannot be done soundly in this way, such as liveness or a graph, is an error in the input.
   */
  public Checker withCoordinator(InetSocketAddress address) {
    return withDistribution(new Distribution(address, 1));
  }

  Checker withDistribution(Distribution distribution) {
    return with(copy -> copy.distribution = distribution);
  }

  Checker withProcess(TlcProcess process) {
    return with(copy -> copy.process = process);
  }

  /**
   * Returns one result for a TLC model, or one for each command of an Alloy model. The list is
   * never empty: faulty files and crashes give the verdict {@link Verdict#ERROR}.
   */
  public List<Result> check(Model model) {
    List<Result> results;
    try {
      results =
          model.config().isPresent()
              ? List.copyOf(new TlcModel(model, options).check())
              : new AlloyModel(model, options).check();
    } catch (CheckerException e) {
      return List.of(new Result(model.name(), "", Finding.error(e), false));
    }
    return options.strict ? results.stream().map(Result::strictly).toList() : results;
  }

  /** Checks one command of an Alloy model. An unknown name is an error in the input. */
  public Result check(Model model, String command) {
    return check(model.withCommands(command)).get(0);
  }

  /**
   * Checks a model for a test, in any framework.
   *
   * @throws AssertionError with the messages, warnings and trace of each result that is not a pass
   */
  public void assertPasses(Model model) {
    String failures =
        check(model).stream()
            .filter(result -> !result.asExpected())
            .flatMap(
                result ->
                    Stream.of(
                        result.toString(),
                        String.join("\n", result.warnings()),
                        result.traceTable()))
            .filter(part -> !part.isEmpty())
            .collect(joining("\n"));
    if (!failures.isEmpty()) {
      throw new AssertionError(failures);
    }
  }

  /**
   * Checks a TLC model and returns its states and transitions.
   *
   * @throws CheckerException unless the model holds and its graph fits in the heap
   */
  public StateGraph graph(Model model) {
    return new TlcModel(model, options).graph();
  }

  /**
   * Returns the way to a TLC model's steps, for testing an implementation of it.
   *
   * @throws CheckerException if its files cannot be read
   */
  public Explorer explore(Model model) {
    return new Explorer(model, options);
  }

  /**
   * Returns the names of an Alloy model's commands, without running any.
   *
   * @throws CheckerException if the model is faulty
   */
  public List<String> commands(Model model) {
    return new AlloyModel(model, options).commands();
  }

  /**
   * Returns every distinct instance of an Alloy command, each as the trace of a result. Symmetry
   * breaking is off, so that none is left out.
   *
   * @throws CheckerException if the command cannot be run to the end
   */
  public List<Result> instances(Model model, String command) {
    return new AlloyModel(model, options).instances(command);
  }

  /**
   * Works for a {@linkplain #withCoordinator coordinator} until its search is over, whatever the
   * verdict. The worker listens too, at the one local address from which it reaches the other.
   *
   * @throws CheckerException if no coordinator answers within a minute, or if it is lost
   */
  public void workFor(InetSocketAddress coordinator) {
    Distribution.requireOneHost(coordinator);
    if (options.tla2tools != null) {
      throw Distribution.refusal("use another TLC than the bundled one");
    }
    WorkerMain.workInChild(
        coordinator,
        options.process,
        options.supervisor("worker for " + BoundSockets.show(coordinator)));
  }

  private Checker with(Consumer<Options> change) {
    Options copy = options.copy();
    change.accept(copy);
    return new Checker(copy);
  }
}
