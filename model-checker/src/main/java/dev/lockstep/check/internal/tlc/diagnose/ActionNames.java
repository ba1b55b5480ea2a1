package dev.lockstep.check.internal.tlc.diagnose;

import static java.util.stream.Collectors.joining;

import dev.lockstep.check.Value;
import dev.lockstep.check.internal.tlc.capture.TlcValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tla2sany.semantic.ExprOrOpArgNode;
import tla2sany.semantic.LabelNode;
import tla2sany.semantic.LetInNode;
import tla2sany.semantic.LevelConstants;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SemanticNode;
import tlc2.tool.Action;
import tlc2.tool.BuiltInOPs;
import tlc2.tool.EvalControl;
import tlc2.tool.IContextEnumerator;
import tlc2.tool.StateVec;
import tlc2.tool.TLCState;
import tlc2.tool.ToolGlobals;
import tlc2.tool.impl.FastTool;
import tlc2.util.Context;
import tlc2.util.IdThread;
import tlc2.value.IValue;
import tlc2.value.impl.BoolValue;
import tlc2.value.impl.LazyValue;

/**
 * Names the action behind a step of a trace, with its arguments. TLC stops splitting the next-state
 * relation where it depends on the state; with both states known, this goes on from there.
 */
final class ActionNames {
  private final FastTool tool;
  private final TLCState from;
  private final TLCState to;

  private ActionNames(FastTool tool, TLCState from, TLCState to) {
    this.tool = tool;
    this.from = from;
    this.to = to;
  }

  /** Returns a name for each step, which is empty if the step stutters or has no name. */
  static List<String> along(FastTool tool, List<TLCState> states, int loop) {
    List<String> names = new ArrayList<>();
    for (int i = 1; i < states.size(); i++) {
      names.add(new ActionNames(tool, states.get(i - 1), states.get(i)).find());
    }
    int last = states.size() - 1;
    if (loop >= 0) {
      names.add(
          loop == last ? "" : new ActionNames(tool, states.get(last), states.get(loop)).find());
    }
    return names;
  }

  private String find() {
    IdThread.setCurrentState(from);
    Map<String, Value> target = TlcValues.state(to);
    for (Action action : tool.getActions()) {
      String name = action.getOpDef() == null ? "" : action.getName().toString();
      boolean found = false;
      try {
        StateVec successors = tool.getNextStates(action, from);
        for (int i = 0; i < successors.size() && !found; i++) {
          found = TlcValues.state(successors.elementAt(i)).equals(target);
        }
        if (found) {
          name = action.getOpDef() == null ? "" : call(action.getOpDef(), action.con);
          return within(action.pred, action.con, name);
        }
      } catch (RuntimeException | StackOverflowError e) {
        // A formula that cannot be evaluated here must not cost the author the trace.
        if (found) {
          return name;
        }
      }
    }
    return "";
  }

  /** Returns the innermost action that holds of the step, through disjunctions and quantifiers. */
  private String within(SemanticNode node, Context context, String name) {
    if (node instanceof LetInNode let) {
      return within(let.getBody(), context, name);
    }
    if (node instanceof LabelNode label) {
      return within(label.getBody(), context, name);
    }
    if (!(node instanceof OpApplNode formula)) {
      return name;
    }
    ExprOrOpArgNode[] args = formula.getArgs();
    return switch (BuiltInOPs.getOpCode(formula.getOperator().getName())) {
      case 0 -> {
        if (tool.lookup(formula.getOperator(), context, false) instanceof OpDefNode definition
            && definition.getBody() != null
            && formula.getLevel() == LevelConstants.ActionLevel) {
          Context inner = tool.getOpContext(definition, args, context, false);
          yield within(definition.getBody(), inner, call(definition, inner));
        }
        yield name;
      }
      case ToolGlobals.OPCODE_dl, ToolGlobals.OPCODE_lor ->
          Arrays.stream(args)
              .filter(arg -> holds(arg, context))
              .findFirst()
              .map(arg -> within(arg, context, name))
              .orElse(name);
      case ToolGlobals.OPCODE_be ->
          witness(formula, context).map(inner -> within(args[0], inner, name)).orElse(name);
      case ToolGlobals.OPCODE_cl, ToolGlobals.OPCODE_land -> {
        List<ExprOrOpArgNode> actions =
            Arrays.stream(args)
                .filter(arg -> arg.getLevel() == LevelConstants.ActionLevel)
                .toList();
        yield name.isEmpty() && actions.size() == 1 ? within(actions.get(0), context, name) : name;
      }
      default -> name;
    };
  }

  private Optional<Context> witness(OpApplNode exists, Context context) {
    IContextEnumerator candidates = tool.contexts(exists, context, from, to, EvalControl.Clear);
    for (Context inner = candidates.nextElement();
        inner != null;
        inner = candidates.nextElement()) {
      if (holds(exists.getArgs()[0], inner)) {
        return Optional.of(inner);
      }
    }
    return Optional.empty();
  }

  private boolean holds(SemanticNode formula, Context context) {
    return tool.eval(formula, context, from, to, EvalControl.Clear) instanceof BoolValue truth
        && truth.val;
  }

  private String call(OpDefNode definition, Context context) {
    List<Object> args = Arrays.stream(definition.getParams()).map(context::lookup).toList();
    if (args.isEmpty() || !args.stream().allMatch(IValue.class::isInstance)) {
      return definition.getName().toString();
    }
    return args.stream().map(this::show).collect(joining(", ", definition.getName() + "(", ")"));
  }

  private String show(Object argument) {
    IValue value =
        argument instanceof LazyValue lazy
            ? tool.eval(lazy.expr, lazy.con, from, to, EvalControl.Clear)
            : (IValue) argument;
    return TlcValues.value(value).toString();
  }
}
