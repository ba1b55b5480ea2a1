package dev.lockstep.check;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tlc2.TLCGlobals;
import tlc2.output.EC;
import tlc2.output.MP;
import tlc2.output.MPRecorder;
import tlc2.output.Message;
import tlc2.output.OutputCollector;
import tlc2.tool.AbstractChecker;
import tlc2.tool.Action;
import tlc2.tool.IWorker;
import tlc2.tool.ModelChecker;
import tlc2.tool.TLCState;
import tlc2.tool.TLCStateInfo;
import tlc2.tool.fp.FPSetConfiguration;
import tlc2.tool.impl.FastTool;

/** TLC's breadth-first search, with its verdict read from message codes and live states. */
final class TlcSearch extends ModelChecker {
  /** A larger table only slows the start: TLC spills to disk when this one is full. */
  private static final double FINGERPRINT_BYTES = 512 << 20;

  private final int workerCount = TLCGlobals.getNumWorkers();
  private final List<TLCState> printed = Collections.synchronizedList(new ArrayList<>());
  private final PropertyNames names;
  private int soloTransitions;
  private volatile boolean parallel;
  private volatile boolean stopped;
  private volatile int loop = -1;

  private TlcSearch(
      FastTool tool, TransitionWriter writer, FPSetConfiguration fingerprints, int soloTransitions)
      throws IOException {
    super(
        tool,
        Files.createDirectory(Path.of("states")).toString(),
        writer,
        tool.getModelConfig().getCheckDeadlock(),
        null,
        fingerprints,
        System.currentTimeMillis());
    this.names = new PropertyNames(tool);
    this.soloTransitions = soloTransitions;
  }

  /** Prepares a search. With a negative number of solo transitions, one worker does it all. */
  static TlcSearch create(
      FastTool tool, ViewGuard view, @Nullable GraphCapture graph, int soloTransitions)
      throws IOException {
    FPSetConfiguration fingerprints =
        new FPSetConfiguration(
            Math.min(0.25, FINGERPRINT_BYTES / Runtime.getRuntime().maxMemory()));
    TransitionWriter writer =
        new TransitionWriter() {
          @Override
          public void writeState(TLCState initial) {
            if (graph != null) {
              graph.addInitial(initial);
            }
          }

          @Override
          public void writeState(TLCState from, TLCState to, boolean isNew, Action action) {
            ((TlcSearch) TLCGlobals.mainChecker).countTransition();
            view.inspect(from, to);
            if (graph != null) {
              graph.addTransition(from, to, action);
            }
          }
        };
    try {
      TlcSearch search = new TlcSearch(tool, writer, fingerprints, soloTransitions);
      TLCGlobals.mainChecker = search;
      return search;
    } catch (RuntimeException e) {
      throw TlcErrors.of(e.toString());
    }
  }

  /** Starts one worker, so that a small model ends the same way every time without a second run. */
  @Override
  protected IWorker[] startWorkers(AbstractChecker checker, int depth) {
    TLCGlobals.setNumWorkers(1);
    workers[0].start();
    return workers;
  }

  private void countTransition() {
    if (!parallel && workerCount > 1 && soloTransitions >= 0 && soloTransitions-- == 0) {
      parallel = true;
      TLCGlobals.setNumWorkers(workerCount);
      Arrays.stream(workers).skip(1).forEach(IWorker::start);
    }
  }

  boolean parallel() {
    return parallel;
  }

  @Override
  public void stop() {
    stopped = true;
    super.stop();
  }

  Finding run() throws Exception {
    MP.setRecorder(
        new MPRecorder() {
          @Override
          public void record(int code, Object... objects) {
            note(code, objects);
          }
        });
    int code;
    try {
      code = modelCheck();
    } catch (RuntimeException e) {
      throw TlcErrors.of(e.toString());
    }
    List<Message> errors =
        OutputCollector.getAllMessages().stream()
            .filter(
                message ->
                    message.getMessageClass() == MP.ERROR || message.getMessageClass() == MP.TLCBUG)
            .toList();
    return errors.isEmpty() ? withoutErrors(code) : explain(errors);
  }

  private void note(int code, Object[] objects) {
    if (code == EC.TLC_STATE_PRINT2 && objects[0] instanceof TLCStateInfo info) {
      printed.add(info.state);
    } else if (code == EC.TLC_STATE_PRINT3) {
      loop = printed.size() - 1;
    } else if (code == EC.TLC_BACK_TO_STATE && objects[0] instanceof String number) {
      loop = Integer.parseInt(number) - 1;
    }
  }

  private Finding withoutErrors(int code) {
    boolean announced =
        OutputCollector.getAllMessages().stream()
            .anyMatch(message -> message.getMessageCode() == EC.TLC_SUCCESS);
    if (code != EC.NO_ERROR || !announced || stopped || getStateQueueSize() > 0) {
      throw CheckerException.failure("TLC stopped before it had explored every state");
    }
    boolean onlyAssumptions = TLCState.vars.length == 0 && tool.getAssumptions().length > 0;
    if (getDistinctStatesGenerated() > 0 || onlyAssumptions) {
      return finding(Verdict.HOLDS, "", "", List.of());
    }
    String cause =
        tool.getInitStateSpec().size() == 0
            ? "The configuration has no SPECIFICATION or INIT"
            : "No state satisfies the initial predicate and the constraints";
    return finding(Verdict.VACUOUS, "", cause + ", so nothing was checked.", List.of());
  }

  private Finding explain(List<Message> errors) {
    Message first = errors.get(0);
    String[] about = first.getParameters();
    return switch (first.getMessageCode()) {
      case EC.TLC_INVARIANT_VIOLATED_INITIAL, EC.TLC_INVARIANT_VIOLATED_BEHAVIOR ->
          finding(
              Verdict.INVARIANT_VIOLATED,
              names.of(about[0], tool.getInvNames(), tool.getInvariants()),
              "",
              safetyTrace());
      case EC.TLC_PROPERTY_VIOLATED_INITIAL ->
          finding(
              Verdict.ACTION_PROPERTY_VIOLATED,
              names.of(about[0], tool.getImpliedInitNames(), tool.getImpliedInits()),
              "",
              safetyTrace());
      case EC.TLC_ACTION_PROPERTY_VIOLATED_BEHAVIOR ->
          finding(
              Verdict.ACTION_PROPERTY_VIOLATED,
              names.of(about[0], tool.getImpliedActNames(), tool.getImpliedActions()),
              "",
              safetyTrace());
      case EC.TLC_DEADLOCK_REACHED -> finding(Verdict.DEADLOCK, "", "", safetyTrace());
      case EC.TLC_TEMPORAL_PROPERTY_VIOLATED ->
          loop < 0 ? error(errors) : livenessViolation(names.temporal());
      case EC.TLC_ASSUMPTION_FALSE ->
          finding(
              Verdict.ASSUMPTION_VIOLATED, "", about[0] + ": this assumption is false.", List.of());
      default -> error(errors);
    };
  }

  private Finding livenessViolation(List<String> suspects) {
    if (suspects.size() == 1) {
      return finding(Verdict.LIVENESS_VIOLATED, suspects.get(0), "", printed);
    }
    String message = "TLC does not say which of these is violated: " + String.join(", ", suspects);
    return finding(Verdict.LIVENESS_VIOLATED, "", message, printed);
  }

  /**
   * Ends the trace with the very states that TLC judged. TLC finds them again by comparing values,
   * which fails when {@code step} holds values of different types.
   */
  @SuppressWarnings("ReferenceEquality") // For a deadlock, TLC sets both fields to one object.
  private List<TLCState> safetyTrace() {
    if (predErrState == null) {
      return List.of(errState);
    }
    int before = predErrState.getLevel() - 1;
    if (printed.size() < before) {
      throw CheckerException.failure("TLC found a violation, but could not rebuild its trace");
    }
    List<TLCState> states = new ArrayList<>(printed.subList(0, before));
    states.add(predErrState);
    if (errState != predErrState) {
      states.add(errState);
    }
    return states;
  }

  private Finding error(List<Message> errors) {
    CheckerException cause =
        TlcErrors.of(
            errors.stream()
                .filter(message -> message.getMessageCode() != EC.TLC_BEHAVIOR_UP_TO_THIS_POINT)
                .map(message -> MP.getMessage(message.getMessageCode(), message.getParameters()))
                .distinct()
                .collect(joining("\n")));
    return new Finding(
        Verdict.ERROR,
        cause.badInput(),
        String.valueOf(cause.getMessage()),
        "",
        new Trace(printed.stream().map(TlcValues::state).toList(), -1),
        search(),
        null);
  }

  private Finding finding(Verdict verdict, String violated, String message, List<TLCState> states) {
    return new Finding(
        verdict,
        false,
        message,
        violated,
        new Trace(states.stream().map(TlcValues::state).toList(), loop),
        search(),
        null);
  }

  private Finding.Search search() {
    return new Finding.Search(
        getDistinctStatesGenerated(), getStatesGenerated(), names.invariants(), names.properties());
  }
}
