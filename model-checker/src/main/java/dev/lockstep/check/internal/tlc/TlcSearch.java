package dev.lockstep.check.internal.tlc;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.Verdict;
import dev.lockstep.check.internal.outcome.Finding;
import dev.lockstep.check.internal.process.ChildMain;
import dev.lockstep.check.internal.tlc.capture.GraphCapture;
import dev.lockstep.check.internal.tlc.capture.SeenStates;
import dev.lockstep.check.internal.tlc.diagnose.TlcErrors;
import dev.lockstep.check.internal.tlc.diagnose.TlcFaultSite;
import dev.lockstep.check.internal.tlc.diagnose.TlcFindings;
import dev.lockstep.check.internal.tlc.diagnose.TlcWarnings;
import dev.lockstep.check.internal.tlc.diagnose.ViewGuard;
import java.io.IOException;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import tlc2.TLCGlobals;
import tlc2.output.EC;
import tlc2.output.MP;
import tlc2.output.MPRecorder;
import tlc2.output.Message;
import tlc2.output.OutputCollector;
import tlc2.tool.AbstractChecker;
import tlc2.tool.Action;
import tlc2.tool.ModelChecker;
import tlc2.tool.TLCState;
import tlc2.tool.TLCStateInfo;
import tlc2.tool.fp.FPSet;
import tlc2.tool.impl.FastTool;
import tlc2.value.RandomEnumerableValues;

/** TLC's breadth-first search, with its verdict read from message codes and live states. */
final class TlcSearch {
  private final FastTool tool;
  private final TlcFindings findings;
  private final TlcWarnings warnings;
  private final ModelChecker checker;
  private final Optional<String> oneWorker;
  private final List<TLCState> printed = Collections.synchronizedList(new ArrayList<>());
  private volatile int loop = -1;

  TlcSearch(
      FastTool tool,
      ViewGuard view,
      @Nullable GraphCapture graph,
      TlcJob job,
      SeenStates seen,
      String folder)
      throws IOException, InterruptedException, ExecutionException {
    this.tool = tool;
    findings = new TlcFindings(tool);
    warnings = new TlcWarnings(tool);
    TransitionWriter writer = writer(view, graph, warnings);
    Future<FPSet> fingerprints = CompletableFuture.completedFuture(seen);
    oneWorker = OneWorker.reason(tool, view, job);
    try {
      // Only for this very class does TLC draw the same random values when it rebuilds a trace.
      checker =
          job.random()
              ? new ModelChecker(
                  tool,
                  folder,
                  writer,
                  tool.getModelConfig().getCheckDeadlock(),
                  null,
                  fingerprints,
                  System.currentTimeMillis())
              : new StagedChecker(
                  tool,
                  folder,
                  writer,
                  fingerprints,
                  oneWorker.isPresent() ? -1 : job.soloMillis());
    } catch (RuntimeException e) {
      throw TlcErrors.of(e);
    }
  }

  private static TransitionWriter writer(
      ViewGuard view, @Nullable GraphCapture graph, TlcWarnings warnings) {
    return new TransitionWriter() {
      @Override
      public void writeState(TLCState initial) {
        if (graph != null) {
          graph.addInitial(initial);
        }
      }

      @Override
      public void writeState(TLCState from, TLCState to, boolean isNew, Action action) {
        if (TLCGlobals.mainChecker instanceof StagedChecker staged) {
          staged.noteTransition();
        }
        warnings.noteTaken(action);
        view.inspect(from, to);
        if (graph != null) {
          graph.addTransition(from, to, isNew, action);
        }
      }
    };
  }

  boolean parallel() {
    return checker instanceof StagedChecker staged && staged.parallel();
  }

  Finding run(Printout printout) throws Exception {
    TLCGlobals.mainChecker = checker;
    RandomEnumerableValues.reset();
    MP.setRecorder(
        new MPRecorder() {
          @Override
          public void record(int code, Object... objects) {
            note(code, objects);
          }
        });
    ChildMain.reportProgress(
        () ->
            new long[] {
              checker.getDistinctStatesGenerated(),
              checker.getStatesGenerated(),
              checker.getStateQueueSize()
            });
    int code;
    try {
      code = checker.modelCheck();
    } catch (RuntimeException e) {
      throw TlcErrors.of(e);
    }
    printout.stop();
    List<Message> errors = TlcErrors.reported();
    Finding finding = errors.isEmpty() ? withoutErrors(code) : explain(errors);
    long distinct = checker.getDistinctStatesGenerated();
    return OneWorker.note(
            findings.counted(finding, distinct, checker.getStatesGenerated()), oneWorker)
        .withWarnings(warnings.afterSearch(finding.verdict() == Verdict.HOLDS && distinct > 0));
  }

  private void note(int code, Object[] objects) {
    if (code == EC.TLC_STATE_PRINT2 && objects[0] instanceof TLCStateInfo info) {
      printed.add(info.state);
    } else if (code == EC.TLC_STATE_PRINT3) {
      loop = printed.size() - 1;
    } else if (code == EC.TLC_BACK_TO_STATE && objects[0] instanceof String number) {
      loop = Integer.parseInt(number) - 1;
    } else {
      warnings.noteMessage(code, objects);
    }
  }

  private Finding withoutErrors(int code) {
    boolean announced =
        OutputCollector.getAllMessages().stream()
            .anyMatch(message -> message.getMessageCode() == EC.TLC_SUCCESS);
    boolean stopped = checker instanceof StagedChecker staged && staged.stopped();
    if (code != EC.NO_ERROR || !announced || stopped || checker.getStateQueueSize() > 0) {
      throw CheckerException.failure("TLC stopped before it had explored every state");
    }
    boolean onlyAssumptions = TLCState.vars.length == 0 && tool.getAssumptions().length > 0;
    return checker.getDistinctStatesGenerated() > 0 || onlyAssumptions
        ? Finding.of(Verdict.HOLDS)
        : findings.vacuous();
  }

  private Finding explain(List<Message> errors) throws ReflectiveOperationException {
    Message first = errors.get(0);
    if (TlcFindings.isSafetyViolation(first.getMessageCode())) {
      return findings.safetyViolation(first.getMessageCode(), first.getParameters(), safetyTrace());
    }
    if (first.getMessageCode() == EC.TLC_TEMPORAL_PROPERTY_VIOLATED && loop >= 0) {
      return findings.livenessViolation(printed, loop);
    }
    TLCState last = stateIn("predErrState");
    Optional<String> site =
        last == null || !TlcErrors.of(errors).badInput()
            ? Optional.empty()
            : TlcFaultSite.after(tool, last);
    return site.map(text -> findings.error(TlcErrors.of(text), printed))
        .orElseGet(() -> findings.fault(errors, printed));
  }

  /**
   * Ends the trace with the very states that TLC judged. TLC finds them again by comparing values,
   * which fails when {@code step} holds values of different types.
   */
  @SuppressWarnings("ReferenceEquality") // For a deadlock, TLC sets both fields to one object.
  private List<TLCState> safetyTrace() throws ReflectiveOperationException {
    TLCState last = stateIn("errState");
    TLCState previous = stateIn("predErrState");
    if (previous == null) {
      return List.of(last);
    }
    int before = previous.getLevel() - 1;
    if (printed.size() < before) {
      throw CheckerException.failure("TLC found a violation, but could not rebuild its trace");
    }
    List<TLCState> states = new ArrayList<>(printed.subList(0, before));
    states.add(previous);
    if (last != previous) {
      states.add(last);
    }
    return states;
  }

  private TLCState stateIn(String protectedField) throws ReflectiveOperationException {
    Field field = AbstractChecker.class.getDeclaredField(protectedField);
    field.setAccessible(true);
    return (TLCState) field.get(checker);
  }
}
