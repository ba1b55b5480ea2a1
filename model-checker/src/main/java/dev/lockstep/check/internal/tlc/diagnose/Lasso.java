package dev.lockstep.check.internal.tlc.diagnose;

import java.lang.reflect.Method;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import tla2sany.semantic.ExprNode;
import tlc2.tool.Action;
import tlc2.tool.ITool;
import tlc2.tool.TLCState;
import tlc2.tool.impl.FastTool;
import tlc2.tool.liveness.LiveExprNode;
import tlc2.tool.liveness.Liveness;
import tlc2.util.Context;

/**
 * A behaviour that ends in a loop, on which temporal properties are evaluated to tell which of them
 * it violates.
 */
final class Lasso {
  private final FastTool tool;
  private final List<TLCState> states;
  private final int loop;

  Lasso(FastTool tool, List<TLCState> states, int loop) {
    this.tool = tool;
    this.states = states;
    this.loop = loop;
  }

  /** Returns the first property that does not hold. */
  Optional<String> violated() throws ReflectiveOperationException {
    Method translate =
        Liveness.class.getDeclaredMethod("astToLive", ITool.class, ExprNode.class, Context.class);
    translate.setAccessible(true);
    Action[] formulas = tool.getImpliedTemporals();
    for (int i = 0; i < formulas.length; i++) {
      if (!where((LiveExprNode) translate.invoke(null, tool, formulas[i].pred, formulas[i].con))
          .get(0)) {
        return Optional.of(
            new PropertyNames(tool).of(tool.getImpliedTemporalNames()[i], formulas[i]));
      }
    }
    return Optional.empty();
  }

  /**
   * Returns the positions from which a formula holds. Most classes of TLC's formulas are not
   * public.
   */
  private BitSet where(LiveExprNode formula) throws ReflectiveOperationException {
    String kind = formula.getClass().getSimpleName();
    BitSet holds = new BitSet();
    switch (kind) {
      case "LNNeg" -> holds = not(where(part(formula)));
      case "LNEven" -> holds = eventually(where(part(formula)));
      case "LNAll" -> holds = not(eventually(not(where(part(formula)))));
      case "LNConj", "LNDisj" -> {
        boolean all = kind.equals("LNConj");
        for (int i = 0; i < (int) accessible(formula, "getCount").invoke(formula); i++) {
          BitSet part =
              where((LiveExprNode) accessible(formula, "getBody", int.class).invoke(formula, i));
          holds.or(all ? not(part) : part);
        }
        holds = all ? not(holds) : holds;
      }
      default -> {
        for (int i = 0; i < states.size(); i++) {
          holds.set(
              i,
              formula.eval(tool, states.get(i), states.get(i + 1 < states.size() ? i + 1 : loop)));
        }
      }
    }
    return holds;
  }

  private BitSet eventually(BitSet holds) {
    BitSet reaches = new BitSet();
    reaches.set(0, holds.length() > loop ? states.size() : holds.length());
    return reaches;
  }

  private BitSet not(BitSet holds) {
    BitSet fails = (BitSet) holds.clone();
    fails.flip(0, states.size());
    return fails;
  }

  private static LiveExprNode part(LiveExprNode formula) throws ReflectiveOperationException {
    return (LiveExprNode) accessible(formula, "getBody").invoke(formula);
  }

  private static Method accessible(LiveExprNode formula, String name, Class<?>... parameters)
      throws NoSuchMethodException {
    Method method = formula.getClass().getMethod(name, parameters);
    method.setAccessible(true);
    return method;
  }
}
