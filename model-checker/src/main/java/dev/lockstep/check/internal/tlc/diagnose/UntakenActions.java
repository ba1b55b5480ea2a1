package dev.lockstep.check.internal.tlc.diagnose;

import java.util.Arrays;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import tla2sany.semantic.LabelNode;
import tla2sany.semantic.LetInNode;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SemanticNode;
import tla2sany.semantic.SubstInNode;
import tlc2.tool.Action;
import tlc2.tool.BuiltInOPs;
import tlc2.tool.ToolGlobals;
import tlc2.tool.impl.FastTool;
import tlc2.util.Context;

/**
 * Finds the actions that a search never took, at the price of one look-up a transition. An action
 * is a disjunct of the next-state relation, or a definition that one leads to, for any arguments.
 */
public final class UntakenActions {
  private final FastTool tool;
  private final IdentityHashMap<SemanticNode, AtomicBoolean> taken = new IdentityHashMap<>();

  UntakenActions(FastTool tool) {
    this.tool = tool;
    Arrays.stream(tool.getActions()).forEach(action -> taken.put(action.pred, new AtomicBoolean()));
  }

  void noteTaken(Action action) {
    AtomicBoolean flag = taken.get(action.pred);
    if (flag != null && !flag.get()) {
      flag.set(true);
    }
  }

  List<String> warnings() {
    Map<String, Boolean> warnings = new LinkedHashMap<>();
    Action next = tool.getNextStateSpec();
    if (next != null) {
      walk(next.pred, null, false, new HashSet<>(), warnings);
    }
    warnings.values().removeIf(wasTaken -> wasTaken);
    return List.copyOf(warnings.keySet());
  }

  /**
   * Splits a formula as TLC does, but also enters a quantifier over an empty set.
   *
   * @param owner the innermost definition below the first split
   */
  private void walk(
      SemanticNode node,
      @Nullable OpDefNode owner,
      boolean split,
      Set<OpDefNode> open,
      Map<String, Boolean> warnings) {
    AtomicBoolean flag = taken.get(node);
    OpDefNode called = definitionCalledBy(node);
    int operator =
        node instanceof OpApplNode formula
            ? BuiltInOPs.getOpCode(formula.getOperator().getName())
            : 0;
    if (flag != null) {
      warnings.merge(
          warning(node, called == null ? owner : called), flag.get(), Boolean::logicalOr);
    } else if (called != null) {
      if (open.add(called)) {
        walk(called.getBody(), split ? called : null, split, open, warnings);
        open.remove(called);
      }
    } else if (node instanceof LetInNode let) {
      walk(let.getBody(), owner, split, open, warnings);
    } else if (node instanceof LabelNode label) {
      walk(label.getBody(), owner, split, open, warnings);
    } else if (node instanceof SubstInNode instance) {
      walk(instance.getBody(), owner, split, open, warnings);
    } else if (node instanceof OpApplNode formula
        && (operator == ToolGlobals.OPCODE_dl
            || operator == ToolGlobals.OPCODE_lor
            || operator == ToolGlobals.OPCODE_be)) {
      for (SemanticNode part : formula.getArgs()) {
        walk(part, owner, true, open, warnings);
      }
    } else {
      warnings.merge(warning(node, owner), false, Boolean::logicalOr);
    }
  }

  private @Nullable OpDefNode definitionCalledBy(SemanticNode node) {
    return node instanceof OpApplNode formula
            && BuiltInOPs.getOpCode(formula.getOperator().getName()) == 0
            && tool.lookup(formula.getOperator(), Context.Empty, false)
                instanceof OpDefNode definition
            && definition.getBody() != null
        ? definition
        : null;
  }

  /** Returns how the warning about a named action ends. */
  public static String ending(String action) {
    return ": the action " + action + " is never taken.";
  }

  private static String warning(SemanticNode node, @Nullable OpDefNode owner) {
    return owner == null
        ? node.getLocation() + ": this action is never taken."
        : owner.getLocation() + ending(owner.getName().toString());
  }
}
