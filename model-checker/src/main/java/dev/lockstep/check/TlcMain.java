package dev.lockstep.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.rmi.server.RMISocketFactory;
import java.util.Timer;
import java.util.TimerTask;
import tlc2.TLCGlobals;
import tlc2.tool.AbstractChecker;
import tlc2.tool.ITool;
import tlc2.tool.TLCStateMut;
import tlc2.tool.impl.FastTool;
import tlc2.util.FP64;
import tlc2.value.RandomEnumerableValues;
import util.SimpleFilenameToStream;
import util.ToolIO;

/**
 * The child JVM. It checks the model in its working folder, and leaves a {@link TlcReport} there.
 * It bypasses {@code tlc2.TLC}, which is where TLC's telemetry and mail are.
 */
final class TlcMain {
  private TlcMain() {}

  /** Takes the root module, the workers, the solo transitions, and two flags. */
  public static void main(String[] args) {
    int status = 1;
    try {
      System.setIn(InputStream.nullInputStream());
      startHeartbeat(Long.getLong(TlcProcess.PARENT));
      RMISocketFactory.setSocketFactory(new NoSockets());
      TlcReport report;
      try {
        report =
            check(
                args[0],
                Integer.parseInt(args[1]),
                Integer.parseInt(args[2]),
                Boolean.parseBoolean(args[3]),
                Boolean.parseBoolean(args[4]));
      } catch (CheckerException e) {
        report = TlcReport.error(e);
      }
      Files.write(Path.of(TlcReport.FILE), Encoder.encode(report::write));
      status = 0;
    } catch (Exception | Error e) {
      System.err.println(e);
    } finally {
      Runtime.getRuntime().halt(status);
    }
  }

  private static TlcReport check(
      String module, int workers, int soloTransitions, boolean capture, boolean ignoreView)
      throws Exception {
    TLCGlobals.setNumWorkers(workers);
    TLCGlobals.chkptDuration = 0;
    FP64.Init(0);
    RandomEnumerableValues.setSeed(0);
    FastTool tool = parse(module);
    if (ignoreView) {
      TLCStateMut.setTool(withoutView(tool));
    }
    ViewGuard view = new ViewGuard(tool, ignoreView);
    view.refuseHiddenReads();
    GraphCapture graph = capture ? new GraphCapture(tool) : null;
    // Where TLC keeps one state of many, which one it keeps must not depend on a race.
    boolean orderMatters = tool.hasSymmetry() || view.orderMatters();
    TlcSearch search = TlcSearch.create(tool, view, graph, orderMatters ? -1 : soloTransitions);
    Finding finding = search.run();
    boolean hasGraph = finding.verdict() == Verdict.HOLDS && finding.search().distinct() > 0;
    byte[] encoded =
        graph != null && hasGraph
            ? Encoder.encode(graph.finish(finding.search().distinct())::write)
            : new byte[0];
    return new TlcReport(finding, encoded, search.parallel(), view.doubts(finding.verdict()));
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

  /** Reports progress, and cleans up if the parent was killed too abruptly to do so. */
  private static void startHeartbeat(long parent) {
    TimerTask beat =
        new TimerTask() {
          @Override
          public void run() {
            if (ProcessHandle.current().parent().filter(now -> now.pid() == parent).isEmpty()) {
              Scratch.delete(new File(System.getProperty("java.io.tmpdir")).getParentFile());
              Runtime.getRuntime().halt(1);
            }
            reportProgress();
          }
        };
    new Timer(true).schedule(beat, 250, 250);
  }

  private static void reportProgress() {
    AbstractChecker search = TLCGlobals.mainChecker;
    byte[] count =
        Encoder.encode(out -> out.count(search == null ? 0 : search.getDistinctStatesGenerated()));
    try {
      Files.write(
          Path.of(TlcProcess.PROGRESS), count, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    } catch (IOException e) {
      System.err.println(e);
    }
  }
}
