package dev.lockstep.check.internal.tlc.distributed;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.Verdict;
import dev.lockstep.check.internal.outcome.Finding;
import dev.lockstep.check.internal.process.ChildMain;
import dev.lockstep.check.internal.tlc.InitialStates;
import dev.lockstep.check.internal.tlc.capture.SeenStates;
import dev.lockstep.check.internal.tlc.diagnose.TlcErrors;
import dev.lockstep.check.internal.tlc.diagnose.TlcFaultSite;
import dev.lockstep.check.internal.tlc.diagnose.TlcFindings;
import dev.lockstep.check.internal.tlc.diagnose.TlcWarnings;
import dev.lockstep.check.internal.tlc.diagnose.ViewGuard;
import java.io.IOException;
import java.rmi.NotBoundException;
import java.rmi.registry.Registry;
import java.rmi.server.UnicastRemoteObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import tlc2.TLCGlobals;
import tlc2.output.Message;
import tlc2.output.OutputCollector;
import tlc2.tool.StateVec;
import tlc2.tool.TLCState;
import tlc2.tool.WorkerException;
import tlc2.tool.distributed.TLCApp;
import tlc2.tool.distributed.TLCServer;
import tlc2.tool.distributed.TLCWorkerRMI;
import tlc2.tool.distributed.fp.FPSetRMI;
import tlc2.tool.distributed.fp.IFPSetManager;
import tlc2.tool.distributed.fp.NonDistributedFPSetManager;
import tlc2.tool.impl.CallStackTool;
import tlc2.tool.impl.FastTool;
import util.UniqueString;

/**
 * A search by TLC's server and its remote workers. The server's own main loop is left out: it skips
 * the assumptions, and announces success after some failures.
 */
final class DistributedSearch implements Coordinator, WorkerLink.Listener {
  private static final int POLL_MILLISECONDS = 20;
  private static final int DISMISSAL_SECONDS = 5;

  private final FastTool tool;
  private final ViewGuard view;
  private final Map<String, String> files;
  private final TlcFindings findings;
  private final TlcWarnings warnings;
  private final SeenStates seen;
  private final TLCServer server;
  private final CountDownLatch quorum;
  private final List<WorkerLink> workers = new CopyOnWriteArrayList<>();
  private final LongAdder generated = new LongAdder();
  private final LongAdder explored = new LongAdder();
  private final AtomicReference<@Nullable WorkerException> fault = new AtomicReference<>();
  private volatile boolean maskedByStuttering;

  DistributedSearch(TLCApp app, ViewGuard view, Map<String, String> files, int quorum)
      throws IOException, NotBoundException {
    this.view = view;
    this.files = files;
    this.quorum = new CountDownLatch(quorum);
    tool = (FastTool) app.tool;
    findings = new TlcFindings(tool);
    warnings = new TlcWarnings(tool);
    seen = new SeenStates(SeenStates.FEW, app.getMetadir(), 0);
    server = server(app, seen);
    UnicastRemoteObject.unexportObject(server, true);
    // The queue ends the search when this many threads wait on it, and each worker adds its own.
    TLCGlobals.setNumWorkers(0);
  }

  @SuppressWarnings("serial") // It never leaves its JVM.
  private static TLCServer server(TLCApp app, SeenStates seen)
      throws IOException, NotBoundException {
    return new TLCServer(app) {
      @Override
      protected IFPSetManager getFPSetManagerImpl(TLCApp work, String folder, int count)
          throws IOException {
        return new NonDistributedFPSetManager(seen, "coordinator", trace);
      }
    };
  }

  Finding run(Registry registry) throws IOException, InterruptedException, WorkerException {
    ChildMain.reportProgress(
        () -> new long[] {seen.size(), generated.sum(), server.stateQueue.size()});
    StateVec starts = new StateVec(1);
    Optional<Finding> early = new InitialStates(tool).collect(starts, generated);
    Finding finding = early.isPresent() ? early.get() : search(starts, registry);
    return findings
        .counted(finding, seen.size(), generated.sum())
        .withWarnings(warnings.afterSearch(finding.verdict() == Verdict.HOLDS));
  }

  private Finding search(StateVec starts, Registry registry)
      throws IOException, InterruptedException, WorkerException {
    for (int i = 0; i < starts.size(); i++) {
      enqueue(starts.elementAt(i));
    }
    registry.rebind(NAME, UnicastRemoteObject.exportObject(this, 0));
    try {
      awaitEnd();
      WorkerException found = fault.get();
      return found == null ? confirmComplete() : explain(found);
    } finally {
      Executors.newCachedThreadPool()
          .invokeAll(
              workers.stream().<Callable<Boolean>>map(worker -> worker::dismiss).toList(),
              DISMISSAL_SECONDS,
              TimeUnit.SECONDS);
    }
  }

  private void enqueue(TLCState initial) throws IOException {
    long fingerprint;
    try {
      fingerprint = initial.fingerPrint();
    } catch (RuntimeException e) {
      throw TlcErrors.of(TlcFaultSite.describe(e, new CallStackTool(tool), ""));
    }
    if (!seen.put(fingerprint)) {
      initial.uid = server.trace.writeState(fingerprint);
      server.stateQueue.enqueue(initial);
    }
  }

  private void awaitEnd() throws IOException, InterruptedException {
    while (fault.get() == null && !maskedByStuttering && !server.isDone()) {
      if (!workers.isEmpty() && server.getWorkerCount() == 0 && fault.get() == null) {
        throw CheckerException.failure("Every worker was lost before the search was over");
      }
      synchronized (server.stateQueue) {
        // TLC does not wake a waiting thread when the loss of a worker has made it the last.
        server.stateQueue.notifyAll();
      }
      Thread.sleep(POLL_MILLISECONDS);
    }
    server.stateQueue.finishAll();
  }

  /** A pass needs more than TLC's word: each state that was found must have been explored. */
  private Finding confirmComplete() {
    if (maskedByStuttering) {
      throw Distribution.refusal(
          "make the second run, without the VIEW, that an action property needs here");
    }
    List<Message> errors = TlcErrors.reported();
    if (!errors.isEmpty()) {
      throw CheckerException.failure(
          "The coordinator failed: " + TlcErrors.of(errors).getMessage());
    }
    if (explored.sum() != seen.size()) {
      throw CheckerException.failure("TLC stopped before it had explored every state");
    }
    return Finding.of(Verdict.HOLDS);
  }

  /** Rebuilds the way to the state at fault, and finds the fault there for itself. */
  private Finding explain(WorkerException reported) throws IOException, WorkerException {
    CheckerException unconfirmed =
        CheckerException.failure("A worker failed: " + reported.getMessage());
    if (reported.state1 == null) {
      throw unconfirmed;
    }
    server.trace.printTrace(reported.state1, null);
    List<TLCState> states = new ArrayList<>();
    OutputCollector.getTrace().forEach(step -> states.add(step.state));
    TLCState last = states.get(states.size() - 1);
    Successors successors = new Successors(tool, view);
    try {
      for (TLCState next : successors.of(last)) {
        next.fingerPrint();
        successors.checkInvariants(next);
      }
    } catch (Successors.Violation violation) {
      Optional.ofNullable(violation.successor).ifPresent(states::add);
      return findings.safetyViolation(violation.code, new String[] {violation.property}, states);
    } catch (RuntimeException e) {
      String site =
          TlcFaultSite.after(tool, last)
              .orElseGet(() -> TlcFaultSite.describe(e, new CallStackTool(tool), ""));
      return findings.error(TlcErrors.of(site), states);
    }
    throw unconfirmed;
  }

  @Override
  public String module() {
    return tool.getRootFile();
  }

  @Override
  public Map<String, String> files() {
    return files;
  }

  @Override
  public FPSetRMI seenStates() {
    return seen;
  }

  @Override
  public UniqueString intern(String text) {
    return server.intern(text);
  }

  @Override
  public void join(TLCWorkerRMI worker) throws IOException {
    WorkerLink link = new WorkerLink(worker, this);
    server.registerWorker(link);
    workers.add(link);
    quorum.countDown();
  }

  @Override
  public void beforeBlock() throws InterruptedException {
    quorum.await();
  }

  @Override
  public void explored(int states, Batch batch) {
    explored.add(states);
    generated.add(batch.generated);
    batch.takenActions.stream().forEach(action -> warnings.noteTaken(tool.getActions()[action]));
    warnings.addFromTlc(batch.warnings);
    if (batch.maskedByStuttering) {
      maskedByStuttering = true;
    }
  }

  @Override
  public void failed(WorkerException cause) {
    fault.compareAndSet(null, cause);
  }
}
