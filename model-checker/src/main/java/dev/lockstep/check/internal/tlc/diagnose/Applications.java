package dev.lockstep.check.internal.tlc.diagnose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla2sany.semantic.LetInNode;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpArgNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SemanticNode;
import tla2sany.semantic.SubstInNode;
import tla2sany.semantic.SymbolNode;
import tlc2.tool.BuiltInOPs;
import tlc2.tool.impl.FastTool;
import tlc2.util.Context;

/**
 * Every application of an operator that some formulas can lead to, through definitions, instances
 * and the configuration's overrides.
 */
final class Applications {
  private final FastTool tool;
  private final Set<SemanticNode> visited = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<OpApplNode> found = new ArrayList<>();

  private Applications(FastTool tool) {
    this.tool = tool;
  }

  static List<OpApplNode> in(FastTool tool, Stream<? extends SemanticNode> formulas) {
    Applications applications = new Applications(tool);
    formulas.forEach(applications::walk);
    return applications.found;
  }

  static List<OpApplNode> in(FastTool tool, SemanticNode formula) {
    return in(tool, Stream.of(formula));
  }

  /**
   * Returns the name that a definition has in its own module, whatever instance it is reached
   * through.
   */
  static String nameOf(SymbolNode operator) {
    String name = operator.getName().toString();
    return name.substring(name.lastIndexOf('!') + 1);
  }

  /** Returns a definition's body as its own module has it. */
  static SemanticNode bodyOf(OpDefNode definition) {
    SemanticNode body = definition.getBody();
    while (body instanceof SubstInNode instance) {
      body = instance.getBody();
    }
    return body;
  }

  static int opcode(SemanticNode node) {
    return node instanceof OpApplNode application
        ? BuiltInOPs.getOpCode(application.getOperator().getName())
        : -1;
  }

  private void walk(@Nullable SemanticNode node) {
    if (node == null || !visited.add(node)) {
      return;
    }
    if (node instanceof OpApplNode application) {
      if (!isOverridden(application.getOperator())) {
        found.add(application);
      }
      enter(application.getOperator());
    } else if (node instanceof OpArgNode operator) {
      enter(operator.getOp());
    }
    if (node instanceof LetInNode let) {
      walk(let.getBody());
    } else if (node.getChildren() != null) {
      Arrays.stream(node.getChildren()).forEach(this::walk);
    }
  }

  private void enter(SymbolNode operator) {
    String other = tool.getModelConfig().getOverrides().get(operator.getName().toString());
    if (other != null) {
      Optional.ofNullable(tool.getRootModule().getOpDef(other))
          .map(OpDefNode::getBody)
          .ifPresent(this::walk);
    } else if (tool.lookup(operator, Context.Empty, false) instanceof OpDefNode definition) {
      walk(definition.getBody());
    } else if (operator instanceof OpDefNode evaluatedAlready) {
      walk(evaluatedAlready.getBody());
    }
  }

  private boolean isOverridden(SymbolNode operator) {
    return tool.getModelConfig().getOverrides().containsKey(operator.getName().toString());
  }
}
