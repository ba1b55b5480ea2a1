package dev.lockstep.check.internal.tlc.distributed;

import java.net.URI;
import java.rmi.RemoteException;
import tlc2.tool.TLCState;
import tlc2.tool.WorkerException;
import tlc2.tool.distributed.NextStateResult;
import tlc2.tool.distributed.TLCWorkerRMI;

/**
 * Stands between TLC's server and one thread of a worker, so that a failure has just one outcome:
 * the thread is dropped, and its states go back in the queue. TLC would sometimes try it again,
 * when it would leave out the successors that it believes it has delivered.
 */
final class WorkerLink implements TLCWorkerRMI {
  /** Hears how each block of states has fared. */
  interface Listener {
    void beforeBlock() throws InterruptedException;

    void explored(int states, Batch batch);

    /** Ends the search. The exception has the state at fault, if there is one. */
    void failed(WorkerException fault);
  }

  private final TLCWorkerRMI worker;
  private final Listener listener;
  private volatile boolean busy;

  WorkerLink(TLCWorkerRMI worker, Listener listener) {
    this.worker = worker;
    this.listener = listener;
  }

  @Override
  public NextStateResult getNextStates(TLCState[] states) throws RemoteException {
    try {
      listener.beforeBlock();
      busy = true;
      Batch batch = (Batch) worker.getNextStates(states);
      listener.explored(states.length, batch);
      return batch;
    } catch (WorkerException e) {
      listener.failed(e);
      throw dropped();
    } catch (RemoteException | InterruptedException e) {
      throw dropped();
    } finally {
      busy = false;
    }
  }

  /** TLC tries again only for certain causes, and this has none. */
  private static RemoteException dropped() {
    return new RemoteException("The worker is dropped");
  }

  /**
   * TLC asks this each minute. On a no, it would stop counting a call that might still return, and
   * could then end the search early.
   */
  @Override
  public boolean isAlive() {
    try {
      return !busy || worker.isAlive();
    } catch (RemoteException e) {
      if (busy) {
        listener.failed(new WorkerException("it stopped answering"));
      }
      return true;
    }
  }

  /** Tells the worker that the search is over, and returns whether it answered. */
  boolean dismiss() {
    try {
      exit();
      return true;
    } catch (RemoteException gone) {
      return false;
    }
  }

  @Override
  public void exit() throws RemoteException {
    worker.exit();
  }

  @Override
  public URI getURI() throws RemoteException {
    return worker.getURI();
  }

  @Override
  public double getCacheRateRatio() throws RemoteException {
    return worker.getCacheRateRatio();
  }
}
