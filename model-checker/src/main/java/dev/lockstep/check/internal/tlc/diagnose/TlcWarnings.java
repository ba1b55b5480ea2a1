package dev.lockstep.check.internal.tlc.diagnose;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import tlc2.output.EC;
import tlc2.tool.Action;
import tlc2.tool.impl.FastTool;

/** The reasons to doubt that a TLC model checks what its author meant it to. */
public final class TlcWarnings {
  private final FastTool tool;
  private final UntakenActions actions;
  private final Set<String> fromTlc = new ConcurrentSkipListSet<>();

  public TlcWarnings(FastTool tool) {
    this.tool = tool;
    actions = new UntakenActions(tool);
  }

  public void noteTaken(Action action) {
    actions.noteTaken(action);
  }

  public void noteMessage(int code, Object[] about) {
    if (code == EC.TLC_UNCHANGED_VARIABLE_CHANGED) {
      fromTlc.add(
          about[1] + ": " + about[0] + " is both changed and UNCHANGED, so the step is not taken.");
    } else if (code == EC.TLC_EXCEPT_APPLIED_TO_UNKNOWN_FIELD) {
      fromTlc.add(
          about[0] + ": this EXCEPT names a field that does not exist, and so changes nothing.");
    }
  }

  /** Returns TLC's own warnings so far, for a worker to pass on. */
  public List<String> fromTlc() {
    return List.copyOf(fromTlc);
  }

  public void addFromTlc(List<String> passedOn) {
    fromTlc.addAll(passedOn);
  }

  /** Only a search of every state can tell that an action is never taken. */
  public List<String> afterSearch(boolean complete) {
    List<String> warnings = new ArrayList<>(aboutTheFiles(complete));
    if (!tool.livenessIsTrue() && tool.hasStateOrActionConstraints()) {
      warnings.add(
          "Liveness is checked under a constraint, which can hide a violation by cutting behaviours short.");
    }
    if (!tool.livenessIsTrue() && tool.hasSymmetry()) {
      warnings.add(
          "Liveness is checked under SYMMETRY, with which TLC can miss a violation or report a false one.");
    }
    if (complete) {
      warnings.addAll(actions.warnings());
    }
    warnings.addAll(fromTlc);
    return warnings;
  }

  public List<String> afterSimulation(boolean clean) {
    List<String> warnings = new ArrayList<>(aboutTheFiles(clean));
    if (clean && !tool.livenessIsTrue()) {
      warnings.add(
          "A simulation does not check liveness: "
              + String.join(", ", new PropertyNames(tool).temporal())
              + ".");
    }
    return warnings;
  }

  private List<String> aboutTheFiles(boolean passed) {
    List<String> warnings = new ArrayList<>();
    PropertyNames names = new PropertyNames(tool);
    if (passed && names.invariants().isEmpty() && names.properties().isEmpty()) {
      warnings.add(nothingToCheck(tool.getModelConfig().getCheckDeadlock()));
    }
    return warnings;
  }

  public static String nothingToCheck(boolean checksDeadlock) {
    return "The configuration has no INVARIANT or PROPERTY, so there is nothing to check"
        + (checksDeadlock ? " but deadlock." : ".");
  }
}
