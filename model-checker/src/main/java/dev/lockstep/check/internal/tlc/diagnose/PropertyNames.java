package dev.lockstep.check.internal.tlc.diagnose;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SemanticNode;
import tla2sany.semantic.SubstInNode;
import tlc2.tool.Action;
import tlc2.tool.impl.FastTool;
import tlc2.util.Context;
import tlc2.util.Vect;

/**
 * Names formulas as the configuration does. TLC splits a property into conjuncts, and calls each by
 * an inner definition or by its position.
 */
public final class PropertyNames {
  private final FastTool tool;

  public PropertyNames(FastTool tool) {
    this.tool = tool;
  }

  List<String> invariants() {
    return strings(tool.getModelConfig().getInvariants());
  }

  List<String> properties() {
    return strings(tool.getModelConfig().getProperties());
  }

  /** Returns the properties that have a temporal part. */
  public List<String> temporal() {
    String[] names = tool.getImpliedTemporalNames();
    return IntStream.range(0, names.length)
        .mapToObj(i -> of(names[i], tool.getImpliedTemporals()[i]))
        .distinct()
        .toList();
  }

  String of(String tlcName, String[] tlcNames, Action[] formulas) {
    return of(tlcName, formulas[Arrays.asList(tlcNames).indexOf(tlcName)]);
  }

  String of(String tlcName, Action formula) {
    if (invariants().contains(tlcName) || properties().contains(tlcName)) {
      return tlcName;
    }
    SemanticNode part = formula.pred;
    while (part instanceof SubstInNode instance) {
      part = instance.getBody();
    }
    for (String property : properties()) {
      OpDefNode definition = tool.getRootModule().getOpDef(property);
      if (definition != null
          && Reads.of(tool, definition.getBody(), Context.Empty).includes(part)) {
        return property;
      }
    }
    return tlcName;
  }

  private static List<String> strings(Vect<?> names) {
    return IntStream.range(0, names.size()).mapToObj(i -> names.elementAt(i).toString()).toList();
  }
}
