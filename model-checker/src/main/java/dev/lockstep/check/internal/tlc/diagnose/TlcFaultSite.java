package dev.lockstep.check.internal.tlc.diagnose;

import java.util.List;
import java.util.Optional;
import tlc2.output.EC;
import tlc2.output.MP;
import tlc2.tool.Action;
import tlc2.tool.FingerprintException;
import tlc2.tool.ITool;
import tlc2.tool.StateVec;
import tlc2.tool.TLCState;
import tlc2.tool.impl.CallStackTool;
import tlc2.tool.impl.FastTool;

/**
 * Finds the expression behind an evaluation error, by taking the failed step again with a call
 * stack. TLC's own second attempt skips the invariants, since by then it has seen the state.
 */
public final class TlcFaultSite {
  private TlcFaultSite() {}

  /** Returns the error in a step from this state, in TLC's words and with its positions. */
  public static Optional<String> after(FastTool tool, TLCState from) {
    ITool traced = new CallStackTool(tool);
    Action current = null;
    try {
      for (Action action : tool.getActions()) {
        current = action;
        StateVec successors = traced.getNextStates(action, from);
        for (int i = 0; i < successors.size(); i++) {
          TLCState to = successors.elementAt(i);
          if (!tool.isGoodState(to)) {
            return Optional.of(incomplete(action, to));
          }
          for (Action invariant : tool.getInvariants()) {
            current = invariant;
            traced.isValid(invariant, to);
          }
          for (Action property : tool.getImpliedActions()) {
            current = property;
            traced.isValid(property, from, to);
          }
        }
      }
      return Optional.empty();
    } catch (RuntimeException e) {
      return Optional.of(
          describe(e, traced, current == null ? "" : current.pred.getLocation() + "\n"));
    }
  }

  /** Returns an error's message and its positions, from a given one to the innermost. */
  public static String describe(RuntimeException error, ITool traced, String outermost) {
    Throwable cause = error;
    String positions = traced.toString();
    if (error instanceof FingerprintException inValue) {
      cause = inValue.getRootCause();
      positions = inValue.getTrace().lines().findFirst().orElse(positions);
    }
    return (cause.getMessage() == null ? cause : cause.getMessage())
        + "\n"
        + MP.getMessage(EC.TLC_NESTED_EXPRESSION, outermost + positions);
  }

  private static String incomplete(Action action, TLCState state) {
    List<String> unset =
        state.getUnassigned().stream()
            .map(variable -> variable.getName().toString())
            .sorted()
            .toList();
    return action.pred.getLocation()
        + ": this action gives no value to "
        + String.join(", ", unset)
        + ". If it leaves a variable as it is, say so with UNCHANGED.";
  }
}
