package dev.lockstep.check.internal.tlc;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.Simulation;
import dev.lockstep.check.Verdict;
import dev.lockstep.check.internal.graph.GraphFile;
import dev.lockstep.check.internal.outcome.Finding;
import dev.lockstep.check.internal.process.ChildMain;
import dev.lockstep.check.internal.process.NoSockets;
import dev.lockstep.check.internal.tlc.capture.GraphCapture;
import dev.lockstep.check.internal.tlc.capture.SeenStates;
import dev.lockstep.check.internal.tlc.diagnose.KnownFaults;
import dev.lockstep.check.internal.tlc.diagnose.NestedSafety;
import dev.lockstep.check.internal.tlc.diagnose.ViewGuard;
import java.io.BufferedWriter;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.rmi.server.RMISocketFactory;
import java.util.Optional;
import tlc2.TLCGlobals;
import tlc2.module.TLC;
import tlc2.tool.ITool;
import tlc2.tool.TLCStateMut;
import tlc2.tool.impl.FastTool;
import tlc2.util.FP64;
import tlc2.value.RandomEnumerableValues;

/**
 * The child JVM that does a {@link TlcJob} on the model in its working folder. It bypasses {@code
 * tlc2.TLC}, which is where TLC's telemetry and mail are.
 */
final class TlcMain {
  private TlcMain() {}

  public static void main(String[] args) {
    ChildMain.run(
        job -> {
          RMISocketFactory.setSocketFactory(new NoSockets());
          Printout printout = new Printout();
          // With a buffer of one character, nothing is held back.
          TLC.OUTPUT = new BufferedWriter(printout, 1);
          try {
            TlcReport report = perform(TlcJob.read(job), printout);
            return report.with(printout.addTo(report.finding()))::write;
          } catch (CheckerException e) {
            return TlcReport.of(printout.addTo(Finding.error(e)))::write;
          }
        });
  }

  private static TlcReport perform(TlcJob job, Printout printout) throws Exception {
    Simulation simulation = job.simulation();
    TLCGlobals.setNumWorkers(job.workers());
    TLCGlobals.chkptDuration = 0;
    FP64.Init(0);
    RandomEnumerableValues.setSeed(simulation == null ? 0 : simulation.seed());
    if (job.survey()) {
      return survey(job);
    }
    FastTool tool = TlcParser.parse(job.module());
    TlcParser.requireConstants(tool, job.overridden());
    KnownFaults.refuse(tool, job.withJava());
    NestedSafety.expose(tool);
    if (job.ignoreView()) {
      TLCStateMut.setTool(withoutView(tool));
    }
    TlcReport report =
        simulation == null
            ? search(tool, job, printout)
            : TlcReport.of(new TlcSimulation(tool).run(simulation));
    return report.with(KnownFaults.blameMissingJava(tool, report.finding()));
  }

  /**
   * Reports whether several workers may search and whether the VIEW may be doubted, and notes why
   * one worker must.
   */
  private static TlcReport survey(TlcJob job) {
    FastTool tool;
    try {
      tool = TlcParser.parse(job.module());
    } catch (CheckerException unreadable) {
      return TlcReport.of(Finding.of(Verdict.VACUOUS));
    }
    ViewGuard view = new ViewGuard(tool, job.ignoreView());
    view.refuseHiddenReads();
    Optional<String> reason = OneWorker.reason(tool, view, job);
    return new TlcReport(
        Finding.of(Verdict.HOLDS).plusNotes(reason.stream().toList()),
        false,
        reason.isEmpty(),
        view.mayDoubt());
  }

  private static TlcReport search(FastTool tool, TlcJob job, Printout printout) throws Exception {
    ViewGuard view = new ViewGuard(tool, job.ignoreView());
    view.refuseHiddenReads();
    String folder = Files.createDirectory(Path.of("states")).toString();
    SeenStates seen =
        new SeenStates(job.capture() ? SeenStates.ALL : SeenStates.FEW, folder, job.workers());
    GraphCapture graph = job.capture() ? new GraphCapture(tool, seen) : null;
    TlcSearch search = new TlcSearch(tool, view, graph, job, seen, folder);
    Finding finding = search.run(printout);
    boolean hasGraph = false;
    if (graph != null && finding.verdict() == Verdict.HOLDS && finding.search().distinct() > 0) {
      graph.write(Path.of(GraphFile.NAME), finding.search().distinct());
      hasGraph = true;
    }
    return new TlcReport(finding, hasGraph, search.parallel(), view.doubts(finding.verdict()));
  }

  private static ITool withoutView(ITool tool) {
    return (ITool)
        Proxy.newProxyInstance(
            ITool.class.getClassLoader(),
            new Class<?>[] {ITool.class},
            (proxy, method, arguments) ->
                method.getName().equals("getViewSpec") ? null : method.invoke(tool, arguments));
  }
}
