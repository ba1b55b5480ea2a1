package dev.lockstep.check.internal.tlc.distributed;

import dev.lockstep.check.internal.tlc.diagnose.ViewGuard;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tlc2.output.EC;
import tlc2.tool.Action;
import tlc2.tool.StateVec;
import tlc2.tool.TLCState;
import tlc2.tool.impl.FastTool;

/**
 * Explores states as a local search does, for a distributed one. Left to itself, a remote worker
 * first drops the successors that it has seen, and only then applies action properties and action
 * constraints. It would so miss violations, and states too.
 */
final class Successors {
  /** A property is violated in a state, or by a step from it. */
  @SuppressWarnings("serial") // It never leaves its JVM.
  static final class Violation extends RuntimeException {
    final int code;
    final String property;
    final @Nullable TLCState successor;

    Violation(int code, String property, @Nullable TLCState successor) {
      super("a violation " + property);
      this.code = code;
      this.property = property;
      this.successor = successor;
    }
  }

  private final FastTool tool;
  private final ViewGuard view;
  private final BitSet taken = new BitSet();
  private long generated;

  Successors(FastTool tool, ViewGuard view) {
    this.tool = tool;
    this.view = view;
  }

  /** Returns the successors within the constraints. All is checked but their invariants. */
  List<TLCState> of(TLCState from) {
    List<TLCState> within = new ArrayList<>();
    long before = generated;
    Action[] actions = tool.getActions();
    for (int action = 0; action < actions.length; action++) {
      StateVec successors = tool.getNextStates(actions[action], from);
      for (int i = 0; i < successors.size(); i++, generated++) {
        TLCState to = successors.elementAt(i);
        if (!tool.isGoodState(to)) {
          throw new IllegalStateException("An action leaves a variable without a value");
        }
        to.setPredecessor(from);
        if (tool.isInModel(to) && tool.isInActions(from, to)) {
          to.deepNormalize();
          view.inspect(from, to);
          taken.set(action);
          within.add(to);
        } else {
          checkInvariants(to);
        }
        checkStep(from, to);
      }
    }
    if (generated == before && tool.getModelConfig().getCheckDeadlock()) {
      throw new Violation(EC.TLC_DEADLOCK_REACHED, "", null);
    }
    return within;
  }

  void checkInvariants(TLCState state) {
    for (int i = 0; i < tool.getInvariants().length; i++) {
      if (!tool.isValid(tool.getInvariants()[i], state)) {
        throw new Violation(EC.TLC_INVARIANT_VIOLATED_BEHAVIOR, tool.getInvNames()[i], state);
      }
    }
  }

  private void checkStep(TLCState from, TLCState to) {
    for (int i = 0; i < tool.getImpliedActions().length; i++) {
      if (!tool.isValid(tool.getImpliedActions()[i], from, to)) {
        throw new Violation(
            EC.TLC_ACTION_PROPERTY_VIOLATED_BEHAVIOR, tool.getImpliedActNames()[i], to);
      }
    }
  }

  /** Returns how many successors there have been so far. */
  long generated() {
    return generated;
  }

  /** Returns the indices of the actions that have been taken so far. */
  BitSet taken() {
    return (BitSet) taken.clone();
  }
}
