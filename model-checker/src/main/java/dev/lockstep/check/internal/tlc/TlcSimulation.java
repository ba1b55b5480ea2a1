package dev.lockstep.check.internal.tlc;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.Simulation;
import dev.lockstep.check.Verdict;
import dev.lockstep.check.internal.outcome.Finding;
import dev.lockstep.check.internal.process.ChildMain;
import dev.lockstep.check.internal.tlc.diagnose.TlcErrors;
import dev.lockstep.check.internal.tlc.diagnose.TlcFaultSite;
import dev.lockstep.check.internal.tlc.diagnose.TlcFindings;
import dev.lockstep.check.internal.tlc.diagnose.TlcWarnings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.LongAdder;
import tlc2.output.MP;
import tlc2.tool.SimulationWorker;
import tlc2.tool.SimulationWorker.SimulationWorkerError;
import tlc2.tool.SimulationWorker.SimulationWorkerResult;
import tlc2.tool.StateVec;
import tlc2.tool.TLCState;
import tlc2.tool.impl.FastTool;
import tlc2.tool.liveness.NoOpLiveCheck;

/**
 * Random behaviours, walked by one of TLC's simulation workers so that the seed decides them. The
 * verdict {@link Verdict#HOLDS} means only that none of them failed.
 */
final class TlcSimulation {
  private final FastTool tool;
  private final TlcFindings findings;
  private final LongAdder generated = new LongAdder();

  TlcSimulation(FastTool tool) {
    this.tool = tool;
    findings = new TlcFindings(tool);
  }

  Finding run(Simulation sample) throws InterruptedException {
    ChildMain.reportProgress(() -> new long[] {0, generated.sum(), 0});
    Finding finding = simulate(sample);
    return findings
        .counted(finding, 0, generated.sum())
        .withWarnings(new TlcWarnings(tool).afterSimulation(finding.verdict() == Verdict.HOLDS));
  }

  private Finding simulate(Simulation sample) throws InterruptedException {
    StateVec starts = new StateVec(1);
    Optional<Finding> early = new InitialStates(tool).collect(starts, generated);
    return early.isPresent() ? early.get() : walk(starts, sample);
  }

  private Finding walk(StateVec starts, Simulation sample) throws InterruptedException {
    BlockingQueue<SimulationWorkerResult> results = new LinkedBlockingQueue<>();
    SimulationWorker worker =
        new SimulationWorker(
            0,
            tool,
            results,
            sample.seed(),
            sample.depth(),
            sample.behaviours(),
            tool.getModelConfig().getCheckDeadlock(),
            null,
            new NoOpLiveCheck(tool, ""),
            generated,
            new LongAdder());
    worker.start(starts);
    while (worker.isAlive() && results.isEmpty()) {
      worker.join(20);
    }
    // After an error it would go on to the next behaviour.
    worker.interrupt();
    worker.join();
    SimulationWorkerResult result = results.peek();
    if (result == null) {
      throw CheckerException.failure(
          "TLC's simulation ended early, as it does when a recursion has no end");
    }
    return result.isError() ? explain(result.error()) : Finding.of(Verdict.HOLDS);
  }

  private Finding explain(SimulationWorkerError error) {
    List<TLCState> states = list(error.stateTrace);
    TLCState last = states.get(states.size() - 1);
    if (!error.stateTrace.isLastElement(error.state)) {
      states.add(error.state);
    }
    // The worker's count runs on until it is stopped, which is a race.
    generated.reset();
    generated.add(states.size());
    if (TlcFindings.isSafetyViolation(error.errorCode)) {
      return findings.safetyViolation(error.errorCode, error.parameters, states);
    }
    String reported =
        error.exception == null
            ? MP.getMessage(error.errorCode, error.parameters)
            : error.exception.toString();
    return findings.error(TlcErrors.of(TlcFaultSite.after(tool, last).orElse(reported)), states);
  }

  private static List<TLCState> list(StateVec vector) {
    List<TLCState> states = new ArrayList<>();
    for (int i = 0; i < vector.size(); i++) {
      states.add(vector.elementAt(i));
    }
    return states;
  }
}
