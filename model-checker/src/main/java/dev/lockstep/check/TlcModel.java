package dev.lockstep.check;

import dev.lockstep.check.internal.outcome.Finding;
import dev.lockstep.check.internal.process.Supervisor;
import dev.lockstep.check.internal.tla.TlaMessages;
import dev.lockstep.check.internal.tla.TlaSources;
import dev.lockstep.check.internal.tlc.PlusCalCommand;
import dev.lockstep.check.internal.tlc.Tlc;
import dev.lockstep.check.internal.tlc.TlcProcess;
import dev.lockstep.check.internal.tlc.TlcReport;
import dev.lockstep.check.internal.tlc.TlcRuns;
import dev.lockstep.check.internal.tlc.Violations;
import dev.lockstep.check.internal.tlc.distributed.CoordinatorMain;
import dev.lockstep.check.internal.tlc.distributed.Distribution;
import dev.lockstep.check.internal.tlc.external.ExternalTlc;
import dev.lockstep.check.internal.tlc.external.TlcJar;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** One TLC model: chooses how it is searched, and judges what is found. */
final class TlcModel {
  private final Model model;
  private final Options options;
  private final Optional<Expectation> expectation;
  private final TlcProcess process;
  private final TlcRuns runs;

  TlcModel(Model model, Options options) {
    this.model = model;
    this.options = options;
    Supervisor supervisor = options.supervisor(model.name());
    Optional<TlcJar> jar =
        Optional.ofNullable(options.tla2tools)
            .map(file -> TlcJar.open(file, options.process.java(), options.cache, supervisor));
    Tlc usual = tlc(jar, options.process);
    TlaSources sources =
        TlaSources.read(
            model.withLibraries(usual.libraries()),
            model.constants(),
            new PlusCalCommand(usual, options.cache, supervisor));
    expectation = model.expectation().filter(recorded -> sources.constants().changed().isEmpty());
    process =
        expectation.filter(Expectation::isSmall).isPresent()
            ? options.process.forSmallModel()
            : options.process;
    runs =
        new TlcRuns(
            tlc(jar, process),
            sources,
            options.cache,
            supervisor,
            expectation.filter(Expectation::meantToFail).isPresent());
  }

  private static Tlc tlc(Optional<TlcJar> jar, TlcProcess bundled) {
    return jar.<Tlc>map(own -> new ExternalTlc(own, bundled)).orElse(bundled);
  }

  /** Returns the model's result, followed by one for each further violation if all are wanted. */
  List<Result> check() {
    try {
      return search();
    } catch (CheckerException e) {
      return List.of(
          new Result(model.name(), "", Finding.error(e), false).givenBy(runs.tlc().name()));
    }
  }

  private List<Result> search() {
    if (options.distribution != null) {
      return List.of(judge(distribute(options.distribution), runs));
    }
    if (options.simulation != null) {
      return List.of(simulate(options.simulation).asPartial());
    }
    boolean capture =
        model
            .expectation()
            .filter(recorded -> recorded.isWorthCapturing(options.tla2tools == null))
            .isPresent();
    Finding finding = capture ? searchAndKeepAnyGraph() : runs.search(false).finding();
    Optional<TlcRuns> rival =
        finding.verdict() == Verdict.HOLDS ? failingRival() : Optional.empty();
    return rival
        .map(other -> results(other.search(false).finding(), other))
        .orElseGet(() -> results(finding, runs));
  }

  /**
   * A translation of PlusCal without a checksum may be stale, so a fresh one must not fail either.
   */
  private Optional<TlcRuns> failingRival() {
    return runs.sources()
        .retranslated()
        .map(runs::with)
        .filter(
            rival ->
                !Set.of(Verdict.HOLDS, Verdict.ERROR)
                    .contains(rival.search(false).finding().verdict()));
  }

  private List<Result> results(Finding found, TlcRuns by) {
    Finding first = Violations.named(found, by);
    List<Result> results = new ArrayList<>(List.of(judge(first, by)));
    if (options.allViolations) {
      for (Finding other : Violations.after(first, by)) {
        results.add(result(model.name() + "#" + (results.size() + 1), other, by).asPartial());
      }
    }
    return results;
  }

  /** This does without the cache, since workers would wait for a search that never began. */
  private Finding distribute(Distribution distribution) {
    if (options.simulation != null) {
      throw Distribution.refusal("simulate");
    }
    if (options.tla2tools != null) {
      throw Distribution.refusal("use another TLC than the bundled one");
    }
    if (options.allViolations) {
      throw Distribution.refusal("seek all violations");
    }
    if (runs.meantToFail()) {
      throw Distribution.refusal("repeat the counts and trace on record for a failing model");
    }
    return CoordinatorMain.searchInChild(
        runs.sources().forBundledTlc(), distribution, process, runs.supervisor());
  }

  private Result judge(Finding finding, TlcRuns by) {
    if (!by.sources().constants().changed().isEmpty()) {
      return result(model.name(), finding, by).asPartial();
    }
    // Only the bundled TLC tells which actions are never taken.
    Finding excused =
        expectation
            .filter(recorded -> options.tla2tools == null)
            .map(recorded -> recorded.excuse(finding))
            .orElse(finding);
    Result result = result(model.name(), excused, by);
    return expectation.map(recorded -> recorded.judge(result)).orElse(result);
  }

  /** The graph is only kept in case it is wanted, so its size must not cost the verdict. */
  private Finding searchAndKeepAnyGraph() {
    try {
      return runs.search(true).finding();
    } catch (CheckerException e) {
      if (!e.isOutOfMemory()) {
        throw e;
      }
      return runs.search(false).finding();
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

  /** Does the same, but returns nothing if the graph is too large for the heap. */
  Optional<StateGraph> graphIfItFits() {
    try {
      return Optional.of(options.distribution == null ? captured() : graph());
    } catch (CheckerException e) {
      if (e.isOutOfMemory()) {
        return Optional.empty();
      }
      throw e;
    }
  }

  /** Throws unless the model holds or, in a simulation, is not seen to fail. */
  void requireNoViolation() {
    Finding finding =
        options.simulation == null
            ? Violations.named(runs.search(false).finding(), runs)
            : runs.simulate(options.simulation);
    if (finding.verdict() != Verdict.HOLDS) {
      throw noGraph(finding);
    }
  }

  TlaSources sources() {
    return runs.sources();
  }

  private CheckerException noGraph(Finding finding) {
    Result result = result(model.name(), finding, runs);
    String message = "No state graph for " + result;
    return result.badInput() ? CheckerException.input(message) : CheckerException.failure(message);
  }

  private StateGraph captured() {
    TlcReport report = runs.search(true);
    if (!report.holds()) {
      throw noGraph(Violations.named(report.finding(), runs));
    }
    if (!report.hasGraph()) {
      throw CheckerException.input(
          "No state graph for "
              + model
              + ": it has no behaviours, or its liveness holds only without the VIEW");
    }
    return new StateGraph(runs.graph());
  }

  private Result simulate(Simulation sample) {
    Finding finding = runs.simulate(sample);
    if (finding.verdict() == Verdict.HOLDS) {
      finding =
          finding.inconclusive(
              String.format(
                  Locale.ROOT,
                  "No violation in %,d random behaviours of up to %,d steps, with seed %d. That is not a proof.",
                  sample.behaviours(),
                  sample.depth(),
                  sample.seed()));
    } else if (finding.verdict() != Verdict.ERROR && !finding.trace().states().isEmpty()) {
      finding =
          finding.withMessage(
              "Found by simulation with seed " + sample.seed() + "; a shorter trace may exist.");
    }
    return result(model.name(), finding, runs);
  }

  private static Result result(String name, Finding finding, TlcRuns by) {
    return new Result(
            name,
            "",
            new TlaMessages(by.sources()).restate(finding),
            finding.verdict() == Verdict.HOLDS)
        .givenBy(by.tlc().name());
  }
}
