package dev.lockstep.check.internal.tlc;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.Simulation;
import dev.lockstep.check.Verdict;
import dev.lockstep.check.internal.cache.Cache;
import dev.lockstep.check.internal.graph.GraphFile;
import dev.lockstep.check.internal.graph.PackedGraph;
import dev.lockstep.check.internal.outcome.Decoder;
import dev.lockstep.check.internal.outcome.Encoder;
import dev.lockstep.check.internal.outcome.Finding;
import dev.lockstep.check.internal.process.Supervisor;
import dev.lockstep.check.internal.tla.TlaSources;
import dev.lockstep.check.internal.tla.TlcConfig;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The runs of TLC that settle the verdict on one model, and their place in the cache.
 *
 * @param meantToFail whether a failure is expected, so that one worker should seek it from the
 *     start
 */
public record TlcRuns(
    Tlc tlc, TlaSources sources, Cache cache, Supervisor supervisor, boolean meantToFail) {
  /** Returns the runs for the same files with another configuration. */
  public TlcRuns with(TlcConfig config) {
    return with(sources.withConfig(config));
  }

  public TlcRuns with(TlaSources others) {
    return new TlcRuns(tlc, others, cache, supervisor, false);
  }

  public TlcReport search(boolean capture) {
    return cached(Boolean.toString(capture), () -> settle(capture));
  }

  public Finding simulate(Simulation sample) {
    return cached(
            sample.toString(), () -> tlc.run(new Tlc.Task(sources, null, true, sample), supervisor))
        .finding();
  }

  /** Returns the graph of a search that has one. */
  public PackedGraph graph() {
    return cache.graph(inputs(GraphFile.NAME), () -> reproducibly(true, false));
  }

  private List<String> inputs(String job) {
    List<String> inputs = new ArrayList<>(List.of("tlc", job));
    inputs.addAll(tlc.identity(sources.classPath()));
    inputs.addAll(sources.content());
    return inputs;
  }

  /** A failure that several workers found is a matter of chance, and is not kept. */
  private TlcReport cached(String job, Supplier<TlcReport> run) {
    if (!sources.isSelfContained()) {
      return run.get();
    }
    return TlcReport.read(
        new Decoder(
            cache.get(
                inputs(job),
                () -> Encoder.encode(run.get()::write),
                outcome -> {
                  TlcReport report = TlcReport.read(new Decoder(outcome));
                  return report.holds()
                      || !(report.parallel() || report.finding().verdict() == Verdict.ERROR);
                })));
  }

  private TlcReport settle(boolean capture) {
    TlcReport report = reproducibly(capture, false);
    if (!report.viewInDoubt()) {
      return report;
    }
    TlcReport unabridged = reproducibly(false, true);
    return report.holds() && unabridged.holds() ? report : unabridged;
  }

  /** Where several workers stop is a race, so a failure that they found is sought again by one. */
  private TlcReport reproducibly(boolean capture, boolean ignoreView) {
    Consumer<Path> keeper = capture ? file -> cache.putGraph(inputs(GraphFile.NAME), file) : null;
    TlcReport report =
        (meantToFail ? tlc.withWorkers(1) : tlc)
            .run(new Tlc.Task(sources, keeper, ignoreView, null), supervisor);
    if (report.holds() || !report.parallel()) {
      return report;
    }
    try {
      TlcReport alone =
          tlc.withWorkers(1).run(new Tlc.Task(sources, null, ignoreView, null), supervisor);
      return alone.holds() ? report : alone;
    } catch (CheckerException outOfTime) {
      return report;
    }
  }
}
