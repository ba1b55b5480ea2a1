package dev.lockstep.check.internal.tlc.distributed;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.internal.outcome.Decoder;
import dev.lockstep.check.internal.outcome.Encoder;
import dev.lockstep.check.internal.outcome.Finding;
import dev.lockstep.check.internal.process.ChildMain;
import dev.lockstep.check.internal.process.Supervisor;
import dev.lockstep.check.internal.tla.TlaSources;
import dev.lockstep.check.internal.tlc.TlcParser;
import dev.lockstep.check.internal.tlc.TlcProcess;
import dev.lockstep.check.internal.tlc.diagnose.KnownFaults;
import dev.lockstep.check.internal.tlc.diagnose.PropertyNames;
import dev.lockstep.check.internal.tlc.diagnose.ViewGuard;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.rmi.registry.LocateRegistry;
import java.rmi.registry.Registry;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import tlc2.TLCGlobals;
import tlc2.tool.TLCState;
import tlc2.tool.distributed.TLCApp;
import tlc2.tool.fp.FPSetConfiguration;
import tlc2.tool.impl.FastTool;
import tlc2.util.FP64;
import util.SimpleFilenameToStream;

/** The child JVM that coordinates a distributed search, and both ends of the exchange with it. */
public final class CoordinatorMain {
  private CoordinatorMain() {}

  public static Finding searchInChild(
      TlaSources sources, Distribution distribution, TlcProcess process, Supervisor supervisor) {
    if (sources.mentionsRandomValues()) {
      throw Distribution.refusal("draw random values, which would differ from worker to worker");
    }
    if (sources.mentionsRegisters()) {
      throw Distribution.refusal("evaluate TLCGet or TLCSet");
    }
    byte[] job =
        Encoder.encode(
            out -> {
              out.string(distribution.address().getAddress().getHostAddress());
              out.integer(distribution.address().getPort());
              out.integer(distribution.quorum());
              out.string(sources.main());
              out.list(sources.constants().changed(), out::string);
              out.list(sources.withOwnJava(), out::string);
              out.list(sources.files().keySet(), out::string);
            });
    return Finding.read(
        process.child(CoordinatorMain.class).run(job, sources.files(), supervisor, folder -> {}));
  }

  public static void main(String[] args) {
    ChildMain.run(
        job -> {
          try {
            return coordinate(job)::write;
          } catch (CheckerException e) {
            return Finding.error(e)::write;
          }
        });
  }

  private static Finding coordinate(Decoder job) throws Exception {
    BoundSockets.install(new InetSocketAddress(job.string(), job.integer()));
    Registry registry = LocateRegistry.createRegistry(0);
    int quorum = job.integer();
    String module = job.string();
    FP64.Init(0);
    TLCGlobals.chkptDuration = 0;
    TLCApp app =
        TlcParser.quietly(
            () ->
                new TLCApp(
                    module,
                    TlaSources.CONFIG,
                    true,
                    null,
                    new FPSetConfiguration(),
                    new SimpleFilenameToStream()));
    FastTool tool = (FastTool) app.tool;
    TlcParser.requireConstants(tool, job.list(job::string));
    KnownFaults.refuse(tool, job.list(job::string));
    ViewGuard view = new ViewGuard(tool, false);
    refuseWhatIsUnsound(tool, view);
    return new DistributedSearch(app, view, read(job.list(job::string)), quorum).run(registry);
  }

  private static void refuseWhatIsUnsound(FastTool tool, ViewGuard view) {
    view.refuseHiddenReads();
    if (!tool.livenessIsTrue()) {
      throw Distribution.refusal(
          "check liveness, as of " + String.join(", ", new PropertyNames(tool).temporal()));
    }
    if (view.steering().isPresent()) {
      throw Distribution.refusal(
          "use a VIEW that hides a variable which steers the search, since the result would depend on a race");
    }
    if (TLCState.vars.length == 0) {
      throw Distribution.refusal("share out a model that has no variables");
    }
  }

  private static Map<String, String> read(List<String> names) throws IOException {
    Map<String, String> files = new TreeMap<>();
    for (String name : names) {
      files.put(name, Files.readString(Path.of(name)));
    }
    return files;
  }
}
