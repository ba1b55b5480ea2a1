package dev.lockstep.check.internal.tlc.distributed;

import dev.lockstep.check.internal.tlc.diagnose.TlcWarnings;
import dev.lockstep.check.internal.tlc.diagnose.ViewGuard;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.rmi.RemoteException;
import java.util.concurrent.CountDownLatch;
import tlc2.tool.TLCState;
import tlc2.tool.WorkerException;
import tlc2.tool.distributed.NextStateResult;
import tlc2.tool.distributed.TLCWorker;
import tlc2.tool.distributed.fp.FPSetRMI;
import tlc2.tool.distributed.fp.NonDistributedFPSetManager;
import tlc2.util.BitVector;
import tlc2.util.LongVec;

/** TLC's remote worker, of which a worker's JVM has one for each thread. */
@SuppressWarnings("serial") // RMI sends a stub in its place.
final class WorkerThread extends TLCWorker {
  /** What the threads of a worker have in common. */
  record Shared(FPSetRMI seen, ViewGuard view, TlcWarnings warnings, CountDownLatch dismissed) {}

  private final Successors successors;
  private final Shared shared;

  WorkerThread(int id, Successors successors, Shared shared) throws IOException {
    super(id, new WorkerApp(successors), new SeenRemotely(shared.seen()), "worker");
    this.successors = successors;
    this.shared = shared;
  }

  long generated() {
    return successors.generated();
  }

  @Override
  public synchronized NextStateResult getNextStates(TLCState[] states)
      throws WorkerException, RemoteException {
    long before = generated();
    try {
      return new Batch(
          super.getNextStates(states),
          generated() - before,
          successors.taken(),
          shared.warnings().fromTlc(),
          shared.view().maskedByStuttering());
    } catch (WorkerException e) {
      if (e.getCause() instanceof UncheckedIOException) {
        throw new RemoteException(String.valueOf(e.getCause()));
      }
      // The coordinator works the fault out again from its state. The rest may not serialize.
      throw new WorkerException(String.valueOf(e.getCause()), e.state1, null, false);
    }
  }

  @Override
  public void exit() {
    shared.dismissed().countDown();
  }

  /** TLC's own manager takes a call that fails to mean that every state has been seen. */
  private static final class SeenRemotely extends NonDistributedFPSetManager {
    private final FPSetRMI seen;

    SeenRemotely(FPSetRMI seen) throws IOException {
      super(seen, "coordinator", null);
      this.seen = seen;
    }

    @Override
    public BitVector[] containsBlock(LongVec[] fingerprints) {
      try {
        return new BitVector[] {seen.containsBlock(fingerprints[0])};
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
