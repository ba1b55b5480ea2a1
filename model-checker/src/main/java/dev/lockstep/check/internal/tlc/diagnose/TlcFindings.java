package dev.lockstep.check.internal.tlc.diagnose;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.Verdict;
import dev.lockstep.check.internal.outcome.Finding;
import dev.lockstep.check.internal.outcome.Trace;
import dev.lockstep.check.internal.tlc.capture.TlcValues;
import java.util.List;
import java.util.Set;
import tlc2.output.EC;
import tlc2.output.Message;
import tlc2.tool.TLCState;
import tlc2.tool.impl.FastTool;

/** Turns TLC's message codes and states into findings, for a search and a simulation alike. */
public final class TlcFindings {
  private static final Set<Integer> SAFETY_VIOLATIONS =
      Set.of(
          EC.TLC_INVARIANT_VIOLATED_INITIAL,
          EC.TLC_INVARIANT_VIOLATED_BEHAVIOR,
          EC.TLC_PROPERTY_VIOLATED_INITIAL,
          EC.TLC_ACTION_PROPERTY_VIOLATED_BEHAVIOR,
          EC.TLC_DEADLOCK_REACHED);

  private final FastTool tool;
  private final PropertyNames names;

  public TlcFindings(FastTool tool) {
    this.tool = tool;
    names = new PropertyNames(tool);
  }

  public static boolean isSafetyViolation(int code) {
    return SAFETY_VIOLATIONS.contains(code);
  }

  public Finding safetyViolation(int code, String[] about, List<TLCState> states) {
    Trace trace = trace(states, -1);
    return switch (code) {
      case EC.TLC_DEADLOCK_REACHED -> Finding.of(Verdict.DEADLOCK, "", trace);
      case EC.TLC_PROPERTY_VIOLATED_INITIAL ->
          Finding.violation(
              Verdict.ACTION_PROPERTY_VIOLATED,
              names.of(about[0], tool.getImpliedInitNames(), tool.getImpliedInits()),
              about[0],
              trace);
      case EC.TLC_ACTION_PROPERTY_VIOLATED_BEHAVIOR ->
          Finding.violation(
              Verdict.ACTION_PROPERTY_VIOLATED,
              names.of(about[0], tool.getImpliedActNames(), tool.getImpliedActions()),
              about[0],
              trace);
      default ->
          Finding.violation(
              Verdict.INVARIANT_VIOLATED,
              names.of(about[0], tool.getInvNames(), tool.getInvariants()),
              about[0],
              trace);
    };
  }

  public Finding livenessViolation(List<TLCState> states, int loop)
      throws ReflectiveOperationException {
    List<String> suspects = names.temporal();
    String name =
        suspects.size() == 1
            ? suspects.get(0)
            : new Lasso(tool, List.copyOf(states), loop).violated().orElse("");
    return Finding.of(Verdict.LIVENESS_VIOLATED, name, trace(states, loop));
  }

  public Finding vacuous() {
    return vacuous(tool.getInitStateSpec().size() > 0);
  }

  public static Finding vacuous(boolean hasInitialPredicate) {
    String cause =
        !hasInitialPredicate
            ? "The configuration has no SPECIFICATION or INIT"
            : "No state satisfies the initial predicate and the constraints";
    return Finding.of(Verdict.VACUOUS).withMessage(cause + ", so nothing was checked.");
  }

  /** Returns a false assumption, or an error with the states that led to it. */
  public Finding fault(List<Message> errors, List<TLCState> states) {
    if (errors.get(0).getMessageCode() == EC.TLC_ASSUMPTION_FALSE) {
      return Finding.of(Verdict.ASSUMPTION_VIOLATED)
          .withMessage(errors.get(0).getParameters()[0] + ": this assumption is false.");
    }
    return error(TlcErrors.of(errors), states);
  }

  public Finding error(CheckerException cause, List<TLCState> states) {
    return Finding.error(cause).withTrace(trace(states, -1));
  }

  public Finding counted(Finding finding, long distinct, long generated) {
    return finding.withSearch(
        new Finding.Search(distinct, generated, names.invariants(), names.properties()));
  }

  private Trace trace(List<TLCState> states, int loop) {
    List<TLCState> path = List.copyOf(states);
    return new Trace(
        path.stream().map(TlcValues::state).toList(), loop, ActionNames.along(tool, path, loop));
  }
}
