package dev.lockstep.check.internal.tlc.external;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.Verdict;
import dev.lockstep.check.internal.outcome.Finding;
import dev.lockstep.check.internal.process.Jvm;
import dev.lockstep.check.internal.process.Supervisor;
import dev.lockstep.check.internal.tla.TlcConfig;
import dev.lockstep.check.internal.tlc.OneWorker;
import dev.lockstep.check.internal.tlc.Tlc;
import dev.lockstep.check.internal.tlc.TlcProcess;
import dev.lockstep.check.internal.tlc.TlcReport;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * A user's own TLC. Its verdicts are read from its output alone. What that cannot show is asked of
 * the bundled TLC: whether a VIEW could hide a violation, and whether an old release has passed a
 * model by one of its known faults.
 */
public record ExternalTlc(TlcJar jar, TlcProcess bundled) implements Tlc {
  @Override
  public String name() {
    return jar.name();
  }

  @Override
  public List<String> identity(List<Path> libraries) {
    return Stream.concat(
            jar.digests().stream(),
            libraries.stream()
                .filter(library -> !library.equals(jar.file().toAbsolutePath()))
                .map(TlcJar::digest))
        .toList();
  }

  @Override
  public List<Path> libraries() {
    return jar.libraries();
  }

  @Override
  public Jvm jvm() {
    return jvm(List.of());
  }

  @Override
  public Tlc withWorkers(int count) {
    return new ExternalTlc(jar, bundled.withWorkers(count));
  }

  @Override
  public TlcReport run(Task task, Supervisor supervisor) {
    Jvm jvm = jvm(task.sources().classPath());
    task.sources().requireNewConstants();
    if (task.simulation() != null) {
      return new ExternalRun(jar, jvm, task, 1).run(supervisor);
    }
    TlcConfig config = task.sources().config();
    Task plain =
        new Task(
            task.sources().withConfig(config.withoutLaterKeywords()),
            null,
            task.ignoreView(),
            null);
    boolean viewed = !task.ignoreView() && !config.after("VIEW").isEmpty();
    boolean mayRace =
        viewed
            || task.sources().mentionsRandomValues()
            || (!config.after("SYMMETRY").isEmpty() && !config.properties().isEmpty());
    TlcReport survey =
        mayRace
            ? bundled.forSmallModel().survey(plain, supervisor)
            : new TlcReport(Finding.of(Verdict.HOLDS), false, true, false);
    if (survey.finding().verdict() == Verdict.ERROR) {
      return survey;
    }
    TlcReport report =
        new ExternalRun(
                jar,
                jvm,
                task,
                survey.parallel() && task.graphKeeper() == null ? bundled.workers() : 1)
            .run(supervisor);
    Finding finding =
        OneWorker.note(report.finding(), survey.finding().remarks().notes().stream().findFirst());
    if (viewed && !survey.holds() && report.holds()) {
      finding =
          finding.plusWarnings(
              List.of(
                  "The bundled TLC cannot read this model, so its VIEW was not examined, and could hide a violation."));
    }
    boolean viewInDoubt =
        survey.viewInDoubt() && (report.holds() || finding.verdict() == Verdict.LIVENESS_VIOLATED);
    if (report.holds() && (viewInDoubt || jar.predatesPatches()) && !task.sources().hasJava()) {
      TlcReport second = bundled.run(plain, supervisor);
      if (jar.predatesPatches()
          && !second.holds()
          && !second.finding().badInput()
          && !second.viewInDoubt()) {
        return TlcReport.of(disagreement(second.finding()));
      }
      viewInDoubt &= second.viewInDoubt() || !second.holds();
    }
    return new TlcReport(finding, report.hasGraph(), report.parallel(), viewInDoubt);
  }

  private Finding disagreement(Finding second) {
    String outcome =
        second.verdict() == Verdict.ERROR
            ? "gives no verdict:\n" + second.message()
            : "finds: " + (second.verdict() + " " + second.violated()).strip() + ".";
    return Finding.error(
        CheckerException.failure(
            name()
                + " found no violation, but a TLC of that age has known faults, so name a later one with --tla2tools. The bundled TLC, which is guarded against them, "
                + outcome));
  }

  private Jvm jvm(List<Path> libraries) {
    // Breaking a large value into lines would take minutes.
    List<String> java =
        Stream.concat(bundled.java().stream(), Stream.of("-Dtlc2.value.Values.width=2000000000"))
            .toList();
    return new Jvm(
        "TLC",
        java,
        Stream.concat(Stream.of(jar.file().toAbsolutePath()), libraries.stream())
            .distinct()
            .toList());
  }
}
