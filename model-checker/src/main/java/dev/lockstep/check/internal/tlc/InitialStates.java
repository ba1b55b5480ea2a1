package dev.lockstep.check.internal.tlc;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.internal.outcome.Finding;
import dev.lockstep.check.internal.tlc.diagnose.TlcErrors;
import dev.lockstep.check.internal.tlc.diagnose.TlcFaultSite;
import dev.lockstep.check.internal.tlc.diagnose.TlcFindings;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import tlc2.output.EC;
import tlc2.tool.ITool;
import tlc2.tool.StateVec;
import tlc2.tool.TLCState;
import tlc2.tool.impl.CallStackTool;
import tlc2.tool.impl.FastTool;

/** The start of a simulation or a distributed search: the assumptions and the initial states. */
public final class InitialStates {
  private final FastTool tool;
  private final TlcFindings findings;

  public InitialStates(FastTool tool) {
    this.tool = tool;
    findings = new TlcFindings(tool);
  }

  /** Collects the states to go on from, or returns the finding that ends the check here. */
  public Optional<Finding> collect(StateVec starts, LongAdder generated) {
    if (tool.checkAssumptions() != EC.NO_ERROR) {
      return Optional.of(findings.fault(TlcErrors.reported(), List.of()));
    }
    ITool traced = new CallStackTool(tool);
    try {
      StateVec all = traced.getInitStates();
      for (int i = 0; i < all.size(); i++) {
        TLCState state = all.elementAt(i);
        generated.increment();
        Optional<Finding> violation = judge(traced, state);
        if (violation.isPresent()) {
          return violation;
        }
        if (traced.isInModel(state)) {
          starts.addElement(state);
        }
      }
    } catch (RuntimeException e) {
      throw TlcErrors.of(TlcFaultSite.describe(e, traced, ""));
    }
    if (starts.empty()) {
      return Optional.of(findings.vacuous());
    }
    if (tool.getActions().length == 0) {
      throw CheckerException.input(
          "The configuration file did not specify the next-state relation.");
    }
    starts.deepNormalize();
    return Optional.empty();
  }

  private Optional<Finding> judge(ITool traced, TLCState state) {
    if (!tool.isGoodState(state)) {
      throw CheckerException.input(
          "The initial predicate leaves a variable without a value:\n" + state);
    }
    for (int i = 0; i < tool.getInvariants().length; i++) {
      if (!traced.isValid(tool.getInvariants()[i], state)) {
        return Optional.of(
            findings.safetyViolation(
                EC.TLC_INVARIANT_VIOLATED_INITIAL,
                new String[] {tool.getInvNames()[i]},
                List.of(state)));
      }
    }
    for (int i = 0; i < tool.getImpliedInits().length; i++) {
      if (!traced.isValid(tool.getImpliedInits()[i], state)) {
        return Optional.of(
            findings.safetyViolation(
                EC.TLC_PROPERTY_VIOLATED_INITIAL,
                new String[] {tool.getImpliedInitNames()[i]},
                List.of(state)));
      }
    }
    return Optional.empty();
  }
}
