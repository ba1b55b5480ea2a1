package dev.lockstep.check.internal.tlc.diagnose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tla2sany.semantic.ExprNode;
import tla2sany.semantic.LabelNode;
import tla2sany.semantic.LetInNode;
import tla2sany.semantic.LevelConstants;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SubstInNode;
import tlc2.tool.Action;
import tlc2.tool.EvalControl;
import tlc2.tool.EvalException;
import tlc2.tool.IContextEnumerator;
import tlc2.tool.Specs;
import tlc2.tool.TLCState;
import tlc2.tool.ToolGlobals;
import tlc2.tool.impl.FastTool;
import tlc2.util.Context;
import tlc2.value.impl.LazyValue;
import util.Assert;

/**
 * A conjunct of a temporal formula. The bundled TLC finds none under {@code \A}, LET or an operator
 * with arguments; this does.
 */
record Conjunct(ExprNode formula, Context context) {
  static Stream<Conjunct> of(FastTool tool, Action formula) {
    ExprNode body = (ExprNode) formula.pred;
    Context context = formula.con;
    // TLC makes these substitutions itself, after the parser has run, so they have no level.
    while (body instanceof SubstInNode instance) {
      context = Reads.substitute(instance.getSubsts(), context);
      body = instance.getBody();
    }
    return new Conjunct(body, context).split(tool);
  }

  /** Returns the level: 1 for a state predicate, 2 for an action, 3 for a temporal formula. */
  int level() {
    return Specs.getLevel(formula, context);
  }

  /** Returns P, if this is {@code []P}. */
  Optional<Conjunct> always() {
    return Applications.opcode(formula) == ToolGlobals.OPCODE_box
        ? Optional.of(new Conjunct((ExprNode) ((OpApplNode) formula).getArgs()[0], context))
        : Optional.empty();
  }

  private Stream<Conjunct> split(FastTool tool) {
    return level() < LevelConstants.TemporalLevel
        ? Stream.of(this)
        : parts(tool)
            .map(parts -> parts.stream().flatMap(part -> part.split(tool)))
            .orElseGet(() -> Stream.of(this));
  }

  private Optional<List<Conjunct>> parts(FastTool tool) {
    if (formula instanceof LetInNode let) {
      return just(let.getBody(), context);
    }
    if (formula instanceof LabelNode label) {
      return just((ExprNode) label.getBody(), context);
    }
    if (formula instanceof SubstInNode instance) {
      return just(instance.getBody(), Reads.substitute(instance.getSubsts(), context));
    }
    if (!(formula instanceof OpApplNode application)) {
      return Optional.empty();
    }
    return switch (Applications.opcode(application)) {
      case 0 -> meaning(tool, application);
      case ToolGlobals.OPCODE_cl, ToolGlobals.OPCODE_land, ToolGlobals.OPCODE_nop ->
          Optional.of(
              Arrays.stream(application.getArgs())
                  .map(part -> new Conjunct((ExprNode) part, context))
                  .toList());
      case ToolGlobals.OPCODE_bf -> instances(tool, application);
      default -> Optional.empty();
    };
  }

  private Optional<List<Conjunct>> meaning(FastTool tool, OpApplNode call) {
    Object meaning = tool.lookup(call.getOperator(), context, false);
    if (meaning instanceof OpDefNode definition
        && definition.getBody() != null
        && !definition.getInRecursive()) {
      return just(
          definition.getBody(), tool.getOpContext(definition, call.getArgs(), context, false));
    }
    return meaning instanceof LazyValue argument
        ? just((ExprNode) argument.expr, argument.con)
        : Optional.empty();
  }

  private Optional<List<Conjunct>> instances(FastTool tool, OpApplNode forAll) {
    try {
      List<Conjunct> instances = new ArrayList<>();
      IContextEnumerator bindings =
          tool.contexts(forAll, context, TLCState.Empty, TLCState.Empty, EvalControl.Clear);
      for (Context next = bindings.nextElement(); next != null; next = bindings.nextElement()) {
        instances.add(new Conjunct((ExprNode) forAll.getArgs()[0], next));
      }
      return Optional.of(instances);
    } catch (Assert.TLCRuntimeException | EvalException notConstant) {
      return Optional.empty();
    }
  }

  private static Optional<List<Conjunct>> just(ExprNode formula, Context context) {
    return Optional.of(List.of(new Conjunct(formula, context)));
  }
}
