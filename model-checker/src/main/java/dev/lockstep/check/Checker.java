package dev.lockstep.check;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * Checks models with TLC and Alloy, and remembers the outcomes by the content of their files. A
 * checker is immutable and may be shared between threads.
 */
public final class Checker {
  private final Cache cache;
  private final Consumer<Progress> listener;
  private final TlcProcess process;

  private Checker(Cache cache, Consumer<Progress> listener, TlcProcess process) {
    this.cache = cache;
    this.listener = listener;
    this.process = process;
  }

  /**
   * Returns a checker that caches in {@code $LOCKSTEP_CACHE}, else {@code
   * $XDG_CACHE_HOME/lockstep}, else {@code ~/.cache/lockstep}.
   */
  public static Checker create() {
    return new Checker(
        new Cache(Cache.defaultFolder(System.getenv())), progress -> {}, TlcProcess.standard());
  }

  /** Returns a checker that caches in the given folder. */
  public Checker withCache(Path folder) {
    return new Checker(new Cache(requireNonNull(folder)), listener, process);
  }

  /** Returns a checker that remembers outcomes in its own memory only. */
  public Checker withoutCache() {
    return new Checker(new Cache(null), listener, process);
  }

  /** Returns a checker that tells a listener, on the checking thread, when a tool is at work. */
  public Checker withProgress(Consumer<Progress> newListener) {
    return new Checker(cache, requireNonNull(newListener), process);
  }

  Checker withProcess(TlcProcess newProcess) {
    return new Checker(cache, listener, newProcess);
  }

  /**
   * Returns one result for a TLC model, or one for each command of an Alloy model. The list is
   * never empty: faulty files and crashes give the verdict {@link Verdict#ERROR}.
   */
  public List<Result> check(Model model) {
    List<Result> results;
    try {
      results = model.config().isPresent() ? List.of(tlc(model).check()) : alloy(model).checkAll();
    } catch (CheckerException e) {
      return List.of(new Result(model.name(), "", Finding.error(e), false));
    }
    return model.expectation().map(recorded -> recorded.judgeAll(results)).orElse(results);
  }

  /** Checks one command of an Alloy model. An unknown name is an error in the input. */
  public Result check(Model model, String command) {
    try {
      Result result = alloy(model).check(command);
      return model.expectation().map(recorded -> recorded.judge(result)).orElse(result);
    } catch (CheckerException e) {
      return new Result(model.name(), command, Finding.error(e), false);
    }
  }

  /**
   * Checks a TLC model and returns its states and transitions.
   *
   * @throws CheckerException unless the model holds
   */
  public StateGraph graph(Model model) {
    return tlc(model).graph();
  }

  /**
   * Returns every distinct instance of an Alloy command, each as the trace of a result. Symmetry
   * breaking is off, so that none is left out.
   *
   * @throws CheckerException if the command cannot be run to the end
   */
  public List<Result> instances(Model model, String command) {
    return alloy(model).instances(command);
  }

  private TlcModel tlc(Model model) {
    return new TlcModel(model, cache, process, listener);
  }

  private AlloyModel alloy(Model model) {
    return new AlloyModel(model, cache, listener);
  }
}
