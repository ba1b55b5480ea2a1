package dev.lockstep.check.internal.tlc.diagnose;

import dev.lockstep.check.internal.graph.GraphBuilder;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import tla2sany.semantic.ExprNode;
import tlc2.tool.Action;
import tlc2.tool.TLCState;
import tlc2.tool.impl.FastTool;
import tlc2.util.Context;

/**
 * The variables that a replay can leave out of its states: {@code step}, and those that the VIEW
 * hides, unless the actions compute something else from them.
 */
public final class Bystanders {
  private final Set<String> names = new TreeSet<>();
  private final boolean mayKeepStep;

  /** Takes whether the variable {@code step} labels the transitions. */
  public Bystanders(FastTool tool, boolean hasSteps) {
    Action next = tool.getNextStateSpec();
    if (tool.getViewSpec() != null) {
      Arrays.stream(TLCState.vars).forEach(variable -> names.add(variable.getName().toString()));
      names.removeAll(Reads.shownBy(tool, tool.getViewSpec()));
    }
    if (hasSteps) {
      names.add(GraphBuilder.STEP);
    }
    for (ExprNode constraint : tool.getModelConstraints()) {
      names.removeAll(Reads.of(tool, constraint, Context.Empty).all());
    }
    for (boolean shrunk = true; shrunk; ) {
      // What goes into a step is seen, so that is no place for a bystander.
      Set<String> sinks = new TreeSet<>(names);
      sinks.removeIf(name -> hasSteps && name.equals(GraphBuilder.STEP));
      shrunk =
          names.removeAll(Reads.besideAssignments(tool, next.pred, next.con, sinks).operands());
    }
    mayKeepStep = Reads.of(tool, next.pred, next.con).all().contains(GraphBuilder.STEP);
  }

  public Set<String> names() {
    return names;
  }

  /** Returns whether some action reads {@code step}, or leaves it unchanged. */
  public boolean mayKeepStep() {
    return mayKeepStep;
  }
}
