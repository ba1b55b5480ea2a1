package dev.lockstep.check.internal.tlc;

import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import tlc2.TLCGlobals;
import tlc2.tool.AbstractChecker;
import tlc2.tool.ITool;
import tlc2.tool.IWorker;
import tlc2.tool.ModelChecker;
import tlc2.tool.fp.FPSet;
import tlc2.util.IStateWriter;

/**
 * TLC's search, begun by one worker, so that a small model ends the same way every time without a
 * second run.
 */
final class StagedChecker extends ModelChecker {
  private final int workerCount = TLCGlobals.getNumWorkers();
  private final int soloMillis;
  private long begun;
  private volatile boolean parallel;
  private volatile boolean stopped;

  /** With a negative time alone, one worker does it all. */
  StagedChecker(
      ITool tool, String folder, IStateWriter writer, Future<FPSet> fingerprints, int soloMillis)
      throws IOException, InterruptedException, ExecutionException {
    super(
        tool,
        folder,
        writer,
        tool.getModelConfig().getCheckDeadlock(),
        null,
        fingerprints,
        System.currentTimeMillis());
    this.soloMillis = soloMillis;
  }

  @Override
  protected IWorker[] startWorkers(AbstractChecker checker, int depth) {
    TLCGlobals.setNumWorkers(1);
    begun = System.nanoTime();
    workers[0].start();
    return workers;
  }

  /** Starts the other workers, once the first has had its time alone. */
  void noteTransition() {
    if (!parallel
        && workerCount > 1
        && soloMillis >= 0
        && System.nanoTime() - begun >= soloMillis * 1_000_000L) {
      parallel = true;
      TLCGlobals.setNumWorkers(workerCount);
      Arrays.stream(workers).skip(1).forEach(IWorker::start);
    }
  }

  boolean parallel() {
    return parallel;
  }

  /** Tells whether the model itself ended the search. */
  boolean stopped() {
    return stopped;
  }

  @Override
  public void stop() {
    stopped = true;
    super.stop();
  }
}
