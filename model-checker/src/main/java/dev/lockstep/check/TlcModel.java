package dev.lockstep.check;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** One TLC model: decides which runs it needs, and caches their outcome. */
final class TlcModel {
  private final Model model;
  private final TlaSources sources;
  private final Cache cache;
  private final TlcProcess process;
  private final Consumer<Progress> listener;

  TlcModel(Model model, Cache cache, TlcProcess process, Consumer<Progress> listener) {
    Path config =
        model.config().orElseThrow(() -> CheckerException.input(model + " is not a TLC model"));
    this.model = model;
    this.sources = new TlaSources(model.file(), config);
    this.cache = cache;
    this.process =
        model.expectation().filter(Expectation::isSmall).isPresent()
            ? process.forSmallModel()
            : process;
    this.listener = listener;
  }

  /** A recorded model is likely to be replayed next, so its graph is captured on the way. */
  Result check() {
    return result(Finding.read(outcome(model.expectation().isPresent())));
  }

  StateGraph graph() {
    Decoder outcome = outcome(true);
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

  private Result result(Finding finding) {
    String message =
        finding.badInput()
            ? sources.locateError(finding.message())
            : sources.locate(finding.message());
    return new Result(
        model.name(), "", finding.withMessage(message), finding.verdict() == Verdict.HOLDS);
  }

  private Decoder outcome(boolean capture) {
    List<String> inputs = new ArrayList<>(List.of("tlc", Boolean.toString(capture)));
    inputs.addAll(sources.content());
    return new Decoder(
        cache.get(
            inputs,
            () -> Encoder.encode(settle(capture)::writeOutcome),
            outcome -> Finding.read(new Decoder(outcome)).verdict() != Verdict.ERROR));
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
    boolean meantToFail = model.expectation().map(Expectation::meantToFail).orElse(false);
    TlcReport report = run(meantToFail ? process.withOneWorker() : process, capture, ignoreView);
    if (report.holds() || !report.parallel()) {
      return report;
    }
    TlcReport alone = run(process.withOneWorker(), false, ignoreView);
    return alone.holds() ? report : alone;
  }

  private TlcReport run(TlcProcess tlc, boolean capture, boolean ignoreView) {
    return tlc.run(
        sources,
        capture,
        ignoreView,
        states -> listener.accept(new Progress(model.name(), states)));
  }
}
