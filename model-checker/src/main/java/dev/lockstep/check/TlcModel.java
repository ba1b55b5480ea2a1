package dev.lockstep.check;

import dev.lockstep.check.internal.graph.GraphFile;
import dev.lockstep.check.internal.outcome.Decoder;
import dev.lockstep.check.internal.outcome.Encoder;
import dev.lockstep.check.internal.outcome.Finding;
import dev.lockstep.check.internal.process.Supervisor;
import dev.lockstep.check.internal.tla.PlusCal;
import dev.lockstep.check.internal.tla.TlaMessages;
import dev.lockstep.check.internal.tla.TlaSources;
import dev.lockstep.check.internal.tlc.TlcProcess;
import dev.lockstep.check.internal.tlc.TlcReport;
import dev.lockstep.check.internal.tlc.distributed.CoordinatorMain;
import dev.lockstep.check.internal.tlc.distributed.Distribution;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;

/** One TLC model: decides which runs it needs, and caches their outcome. */
final class TlcModel {
  private final Model model;
  private final Options options;
  private final TlaSources sources;
  private final Optional<Expectation> expectation;
  private final TlcProcess process;
  private final Supervisor supervisor;
  private boolean reproducible = true;

  TlcModel(Model model, Options options) {
    this.model = model;
    this.options = options;
    sources = new TlaSources(model, model.constants());
    expectation = model.expectation().filter(recorded -> sources.constants().changed().isEmpty());
    process =
        expectation.filter(Expectation::isSmall).isPresent()
            ? options.process.forSmallModel()
            : options.process;
    supervisor = options.supervisor(model.name());
  }

  Result check() {
    if (options.distribution != null) {
      return judge(distribute(options.distribution));
    }
    if (options.simulation != null) {
      return simulate(options.simulation).asPartial();
    }
    boolean capture = model.expectation().filter(Expectation::isWorthCapturing).isPresent();
    return judge(capture ? searchAndKeepAnyGraph() : Finding.read(search(false)));
  }

  /** This does without the cache, since workers would wait for a search that never began. */
  private Finding distribute(Distribution distribution) {
    if (options.simulation != null) {
      throw Distribution.refusal("simulate");
    }
    if (expectation.filter(Expectation::meantToFail).isPresent()) {
      throw Distribution.refusal("repeat the counts and trace on record for a failing model");
    }
    return CoordinatorMain.searchInChild(sources, distribution, process, supervisor);
  }

  private Result judge(Finding finding) {
    if (!sources.constants().changed().isEmpty()) {
      return result(finding).asPartial();
    }
    return expectation
        .map(recorded -> recorded.judge(result(recorded.excuse(finding))))
        .orElseGet(() -> result(finding));
  }

  /** The graph is only kept in case it is wanted, so its size must not cost the verdict. */
  private Finding searchAndKeepAnyGraph() {
    try {
      return Finding.read(search(true));
    } catch (CheckerException e) {
      if (!e.isOutOfMemory()) {
        throw e;
      }
      return Finding.read(search(false));
    }
  }

  StateGraph graph() {
    if (options.distribution != null) {
      throw Distribution.refusal("capture a graph");
    }
    try {
      return captured();
    } catch (CheckerException e) {
      throw e.isOutOfMemory()
          ? CheckerException.failure(
              "The state graph of " + model + " is too large. " + e.getMessage())
          : e;
    }
  }

  private StateGraph captured() {
    Decoder outcome = search(true);
    Result result = result(Finding.read(outcome));
    if (result.verdict() != Verdict.HOLDS) {
      String message = "No state graph for " + result;
      throw result.badInput() ? CheckerException.input(message) : CheckerException.failure(message);
    }
    if (!outcome.bool()) {
      throw CheckerException.input(
          "No state graph for "
              + model
              + ": it has no behaviours, or its liveness holds only without the VIEW");
    }
    return new StateGraph(
        options.cache.graph(inputs(GraphFile.NAME), () -> reproducibly(true, false)));
  }

  private Result simulate(Simulation sample) {
    Finding finding =
        Finding.read(
            cached(
                sample.toString(),
                () -> options.process.run(sources, null, true, sample, supervisor)));
    if (finding.verdict() != Verdict.HOLDS) {
      boolean found = finding.verdict() != Verdict.ERROR && !finding.trace().states().isEmpty();
      return result(
          found
              ? finding.withMessage(
                  "Found by simulation with seed " + sample.seed() + "; a shorter trace may exist.")
              : finding);
    }
    return result(
        finding.inconclusive(
            String.format(
                Locale.ROOT,
                "No violation in %,d random behaviours of up to %,d steps, with seed %d. That is not a proof.",
                sample.behaviours(),
                sample.depth(),
                sample.seed())));
  }

  private Result result(Finding finding) {
    TlaMessages messages = new TlaMessages(sources);
    String message =
        finding.badInput()
            ? messages.explain(finding.message())
            : messages.quote(finding.message());
    if (finding.verdict() == Verdict.VACUOUS) {
      message += PlusCal.untranslated(sources.root()).map(cause -> "\n" + cause).orElse("");
    }
    Finding located =
        finding
            .withMessage(message)
            .withWarnings(finding.warnings().stream().map(messages::locate).toList());
    return new Result(model.name(), "", located, finding.verdict() == Verdict.HOLDS);
  }

  private Decoder search(boolean capture) {
    return cached(Boolean.toString(capture), () -> settle(capture));
  }

  private List<String> inputs(String job) {
    List<String> inputs = new ArrayList<>(List.of("tlc", job));
    inputs.addAll(sources.content());
    return inputs;
  }

  private void keepGraph(Path file) {
    options.cache.putGraph(inputs(GraphFile.NAME), file);
  }

  private Decoder cached(String job, Supplier<TlcReport> run) {
    return new Decoder(
        options.cache.get(
            inputs(job),
            () -> Encoder.encode(run.get()::writeOutcome),
            outcome ->
                reproducible && Finding.read(new Decoder(outcome)).verdict() != Verdict.ERROR));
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
    boolean meantToFail = expectation.map(Expectation::meantToFail).orElse(false);
    TlcReport report =
        (meantToFail ? process.withWorkers(1) : process)
            .run(sources, capture ? this::keepGraph : null, ignoreView, null, supervisor);
    if (report.holds() || !report.parallel()) {
      return report;
    }
    try {
      TlcReport alone = process.withWorkers(1).run(sources, null, ignoreView, null, supervisor);
      return alone.holds() ? report : alone;
    } catch (CheckerException outOfTime) {
      reproducible = false;
      return report;
    }
  }
}
