package dev.lockstep.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Proxy;
import java.rmi.server.RMISocketFactory;
import java.util.Arrays;
import java.util.List;
import tla2sany.semantic.OpDeclNode;
import tlc2.TLCGlobals;
import tlc2.tool.ITool;
import tlc2.tool.TLCStateMut;
import tlc2.tool.impl.FastTool;
import tlc2.util.FP64;
import tlc2.value.RandomEnumerableValues;
import util.SimpleFilenameToStream;
import util.ToolIO;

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
          try {
            return perform(TlcJob.read(job))::write;
          } catch (CheckerException e) {
            return TlcReport.of(Finding.error(e))::write;
          }
        });
  }

  private static TlcReport perform(TlcJob job) throws Exception {
    Simulation simulation = job.simulation();
    TLCGlobals.setNumWorkers(job.workers());
    TLCGlobals.chkptDuration = 0;
    FP64.Init(0);
    RandomEnumerableValues.setSeed(simulation == null ? 0 : simulation.seed());
    FastTool tool = parse(job.module());
    requireConstants(tool, job.overridden());
    if (job.ignoreView()) {
      TLCStateMut.setTool(withoutView(tool));
    }
    return simulation == null
        ? search(tool, job)
        : TlcReport.of(new TlcSimulation(tool).run(simulation));
  }

  private static TlcReport search(FastTool tool, TlcJob job) throws Exception {
    ViewGuard view = new ViewGuard(tool, job.ignoreView());
    view.refuseHiddenReads();
    GraphCapture graph = job.capture() ? new GraphCapture(tool) : null;
    TlcSearch search = new TlcSearch(tool, view, graph, job);
    Finding finding = search.run();
    boolean hasGraph = finding.verdict() == Verdict.HOLDS && finding.search().distinct() > 0;
    byte[] encoded =
        graph != null && hasGraph
            ? Encoder.encode(graph.finish(finding.search().distinct())::write)
            : new byte[0];
    return new TlcReport(finding, encoded, search.parallel(), view.doubts(finding.verdict()));
  }

  /** TLC ignores a value for a name that it does not know, so a misspelling would go unseen. */
  private static void requireConstants(FastTool tool, List<String> names) {
    List<String> declared =
        Arrays.stream(tool.getRootModule().getConstantDecls())
            .map(OpDeclNode::getName)
            .map(Object::toString)
            .sorted()
            .toList();
    for (String name : names) {
      if (!declared.contains(name) && tool.getRootModule().getOpDef(name) == null) {
        throw CheckerException.input("there is no constant " + name + " among " + declared);
      }
    }
  }

  private static FastTool parse(String module) {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    printTo(printed);
    try {
      return new FastTool(module, TlaSources.CONFIG, new SimpleFilenameToStream());
    } catch (RuntimeException | Error e) {
      throw TlcErrors.whileParsing(e, printed.toString(UTF_8));
    } finally {
      printTo(OutputStream.nullOutputStream());
    }
  }

  private static void printTo(OutputStream sink) {
    ToolIO.out = new PrintStream(sink, true, UTF_8);
    ToolIO.err = ToolIO.out;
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
