package dev.lockstep.check.internal.tlc.diagnose;

import java.lang.reflect.Field;
import java.util.Arrays;
import tla2sany.semantic.LevelConstants;
import tlc2.tool.Action;
import tlc2.tool.impl.FastTool;
import tlc2.tool.impl.SpecProcessor;

/**
 * Has the safety conjuncts of a property checked in each state, wherever they stand. The bundled
 * TLC leaves those under {@code \A}, LET or an operator with arguments to its liveness check, which
 * a constraint or a symmetry can blind.
 */
public final class NestedSafety {
  private NestedSafety() {}

  public static void expose(FastTool tool) throws ReflectiveOperationException {
    if (!tool.hasStateOrActionConstraints() && !tool.hasSymmetry()) {
      return;
    }
    Action[] formulas = tool.getImpliedTemporals();
    for (int i = 0; i < formulas.length; i++) {
      String name = new PropertyNames(tool).of(tool.getImpliedTemporalNames()[i], formulas[i]);
      for (Conjunct conjunct : Conjunct.of(tool, formulas[i]).toList()) {
        Conjunct predicate = conjunct.always().orElse(conjunct);
        if (predicate.level() <= LevelConstants.VariableLevel) {
          boolean always = conjunct.always().isPresent();
          append(
              tool,
              always ? "invariants" : "impliedInits",
              new Action(predicate.formula(), predicate.context()));
          append(tool, always ? "invNames" : "impliedInitNames", name);
        }
      }
    }
  }

  private static void append(FastTool tool, String privateArray, Object item)
      throws ReflectiveOperationException {
    Field field = SpecProcessor.class.getDeclaredField(privateArray);
    field.setAccessible(true);
    Object[] items = (Object[]) field.get(tool.getSpecProcessor());
    Object[] more = Arrays.copyOf(items, items.length + 1);
    more[items.length] = item;
    field.set(tool.getSpecProcessor(), more);
  }
}
