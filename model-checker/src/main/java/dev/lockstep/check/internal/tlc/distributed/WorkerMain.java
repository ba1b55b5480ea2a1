package dev.lockstep.check.internal.tlc.distributed;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.internal.outcome.Encoder;
import dev.lockstep.check.internal.process.ChildMain;
import dev.lockstep.check.internal.process.Supervisor;
import dev.lockstep.check.internal.tlc.TlcParser;
import dev.lockstep.check.internal.tlc.TlcProcess;
import dev.lockstep.check.internal.tlc.diagnose.TlcWarnings;
import dev.lockstep.check.internal.tlc.diagnose.ViewGuard;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.rmi.NotBoundException;
import java.rmi.RemoteException;
import java.rmi.registry.LocateRegistry;
import java.rmi.registry.Registry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import tlc2.output.MP;
import tlc2.output.MPRecorder;
import tlc2.tool.impl.FastTool;
import tlc2.util.FP64;
import util.UniqueString;

/** The child JVM that works for a coordinator, and both ends of the exchange with it. */
public final class WorkerMain {
  private static final Duration PATIENCE = Duration.ofMinutes(1);
  private static final int RETRY_MILLISECONDS = 100;

  private WorkerMain() {}

  public static void workInChild(
      InetSocketAddress coordinator, TlcProcess process, Supervisor supervisor) {
    byte[] job =
        Encoder.encode(
            out -> {
              out.string(coordinator.getAddress().getHostAddress());
              out.integer(coordinator.getPort());
              out.integer(process.workers());
            });

    String complaint =
        process.child(WorkerMain.class).run(job, Map.of(), supervisor, folder -> {}).string();
    if (!complaint.isEmpty()) {
      throw CheckerException.failure(complaint);
    }
  }

  public static void main(String[] args) {
    ChildMain.run(
        job -> {
          InetSocketAddress address = new InetSocketAddress(job.string(), job.integer());
          try {
            work(find(address), job.integer());
            return out -> out.string("");
          } catch (RemoteException e) {
            return out ->
                out.string(
                    "Lost the coordinator at " + BoundSockets.show(address) + " before the end");
          } catch (CheckerException e) {
            return out -> out.string(String.valueOf(e.getMessage()));
          }
        });
  }

  /**
   * The coordinator calls back, so this JVM listens at the one address by which it reaches that.
   */
  private static Coordinator find(InetSocketAddress address)
      throws IOException, InterruptedException {
    BoundSockets.install(new InetSocketAddress(routeTo(address), 0));
    Registry registry = LocateRegistry.getRegistry(address.getHostString(), address.getPort());
    while (true) {
      try {
        return (Coordinator) registry.lookup(Coordinator.NAME);
      } catch (NotBoundException notYet) {
        String[] names = registry.list();
        if (names.length > 0 && !List.of(names).contains(Coordinator.NAME)) {
          throw CheckerException.failure(
              BoundSockets.show(address) + " is not a coordinator of this version");
        }
        Thread.sleep(RETRY_MILLISECONDS);
      }
    }
  }

  private static InetAddress routeTo(InetSocketAddress address) throws InterruptedException {
    long start = System.nanoTime();
    while (true) {
      try (Socket probe = BoundSockets.connect(address)) {
        return probe.getLocalAddress();
      } catch (IOException e) {
        if (System.nanoTime() - start > PATIENCE.toNanos()) {
          throw CheckerException.failure(
              "No coordinator answered at " + BoundSockets.show(address) + ": " + e.getMessage());
        }
        Thread.sleep(RETRY_MILLISECONDS);
      }
    }
  }

  private static void work(Coordinator coordinator, int count)
      throws IOException, InterruptedException {
    FP64.Init(0);
    // TLC compares strings by their numbers, which must be the coordinator's from the first.
    UniqueString.setSource(coordinator);
    save(coordinator.files());
    FastTool tool = TlcParser.parse(coordinator.module());
    WorkerThread.Shared shared =
        new WorkerThread.Shared(
            coordinator.seenStates(),
            new ViewGuard(tool, false),
            new TlcWarnings(tool),
            new CountDownLatch(1));
    MP.setRecorder(
        new MPRecorder() {
          @Override
          public void record(int code, Object... objects) {
            shared.warnings().noteMessage(code, objects);
          }
        });
    List<WorkerThread> threads = new ArrayList<>();
    for (int id = 0; id < count; id++) {
      threads.add(new WorkerThread(id, new Successors(tool, shared.view()), shared));
    }
    ChildMain.reportProgress(
        () -> new long[] {0, threads.stream().mapToLong(WorkerThread::generated).sum(), 0});
    try {
      for (WorkerThread thread : threads) {
        coordinator.join(thread);
      }
      while (!shared.dismissed().await(1, TimeUnit.SECONDS)) {
        coordinator.module(); // This throws once the coordinator is gone.
      }
    } catch (RemoteException e) {
      if (shared.dismissed().getCount() > 0) {
        throw e;
      }
    }
  }

  private static void save(Map<String, String> files) throws IOException {
    for (Map.Entry<String, String> file : files.entrySet()) {
      if (!file.getKey().matches("\\w+\\.(tla|cfg)")) {
        throw CheckerException.failure("The coordinator sent a file named " + file.getKey());
      }
      Files.writeString(Path.of(file.getKey()), file.getValue());
    }
  }
}
