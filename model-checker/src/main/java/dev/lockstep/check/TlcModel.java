package dev.lockstep.check;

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
    sources = new TlaSources(model);
    expectation = model.expectation().filter(recorded -> sources.constants().changed().isEmpty());
    process =
        expectation.filter(Expectation::isSmall).isPresent()
            ? options.process.forSmallModel()
            : options.process;
    supervisor = new Supervisor(model.name(), options);
  }

  Result check() {
    if (options.simulation != null) {
      return simulate(options.simulation).asPartial();
    }
    boolean capture = model.expectation().filter(Expectation::isWorthCapturing).isPresent();
    Finding finding = Finding.read(search(capture));
    if (!sources.constants().changed().isEmpty()) {
      return result(finding).asPartial();
    }
    return expectation
        .map(recorded -> recorded.judge(result(recorded.excuse(finding))))
        .orElseGet(() -> result(finding));
  }

  StateGraph graph() {
    Decoder outcome = search(true);
    Result result = result(Finding.read(outcome));
    if (result.verdict() != Verdict.HOLDS) {
      String message = "No state graph for " + result;
      throw result.badInput() ? CheckerException.input(message) : CheckerException.failure(message);
    }
    byte[] graph = outcome.bytes();
    if (graph.length == 0) {
      throw CheckerException.input(
          "No state graph for "
              + model
              + ": it has no behaviours, or its liveness holds only without the VIEW");
    }
    return StateGraph.read(new Decoder(graph));
  }

  private Result simulate(Simulation sample) {
    Finding finding =
        Finding.read(
            cached(
                sample.toString(),
                () -> options.process.run(sources, false, true, sample, supervisor)));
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

  private Decoder cached(String job, Supplier<TlcReport> run) {
    List<String> inputs = new ArrayList<>(List.of("tlc", job));
    inputs.addAll(sources.content());
    return new Decoder(
        options.cache.get(
            inputs,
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
            .run(sources, capture, ignoreView, null, supervisor);
    if (report.holds() || !report.parallel()) {
      return report;
    }
    try {
      TlcReport alone = process.withWorkers(1).run(sources, false, ignoreView, null, supervisor);
      return alone.holds() ? report : alone;
    } catch (CheckerException outOfTime) {
      reproducible = false;
      return report;
    }
  }
}
