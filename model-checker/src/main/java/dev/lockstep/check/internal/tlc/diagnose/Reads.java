package dev.lockstep.check.internal.tlc.diagnose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import tla2sany.semantic.APSubstInNode;
import tla2sany.semantic.ASTConstants;
import tla2sany.semantic.LabelNode;
import tla2sany.semantic.LetInNode;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpArgNode;
import tla2sany.semantic.OpDeclNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SemanticNode;
import tla2sany.semantic.Subst;
import tla2sany.semantic.SubstInNode;
import tla2sany.semantic.SymbolNode;
import tla2sany.semantic.ThmOrAssumpDefNode;
import tlc2.tool.BuiltInOPs;
import tlc2.tool.ITool;
import tlc2.tool.ToolGlobals;
import tlc2.tool.coverage.CostModel;
import tlc2.util.Context;
import tlc2.value.impl.LazyValue;

/**
 * The variables of the current state that a formula depends on, found in SANY's semantic tree. The
 * walk follows definitions, arguments, instances and the configuration's overrides as TLC would.
 */
final class Reads {
  private record Visit(SemanticNode node, Context context, Role role) {}

  private enum Role {
    /** The value is computed with. */
    OPERAND,
    /** The value is only compared with its primed self, by UNCHANGED. */
    UNCHANGED,
    /** The value is a VIEW or a subscript, or a whole component of one. */
    COMPONENT
  }

  private final ITool tool;
  private final Set<String> sinks;
  private final Set<Visit> visited = new HashSet<>();
  private final List<Visit> primed = new ArrayList<>();
  private final Set<OpDefNode> expanding = new HashSet<>();
  private final Map<Role, Set<String>> variables = new EnumMap<>(Role.class);

  private Reads(ITool tool, SemanticNode formula, Context context, Role role, Set<String> sinks) {
    this.tool = tool;
    this.sinks = sinks;
    walk(formula, context, role);
  }

  static Reads of(ITool tool, SemanticNode formula, Context context) {
    return besideAssignments(tool, formula, context, Set.of());
  }

  /** Leaves out each {@code v' = e} whose v is among some variables. */
  static Reads besideAssignments(
      ITool tool, SemanticNode formula, Context context, Set<String> sinks) {
    return new Reads(tool, formula, context, Role.OPERAND, sinks);
  }

  /** Returns the variables that a VIEW keeps whole. */
  static Set<String> shownBy(ITool tool, SemanticNode view) {
    return new Reads(tool, view, Context.Empty, Role.COMPONENT, Set.of()).in(Role.COMPONENT);
  }

  /** Returns the unprimed variables that the formula computes with. */
  Set<String> operands() {
    return in(Role.OPERAND);
  }

  /** Returns the operands, and the variables under UNCHANGED. */
  Set<String> all() {
    Set<String> all = new TreeSet<>(operands());
    all.addAll(in(Role.UNCHANGED));
    return all;
  }

  /** Returns the variables whose next values the formula computes with. */
  Set<String> nextValues() {
    Set<String> next = new TreeSet<>();
    primed.forEach(part -> next.addAll(of(tool, part.node(), part.context()).all()));
    return next;
  }

  boolean includes(SemanticNode part) {
    return visited.stream().anyMatch(visit -> visit.node().equals(part));
  }

  private Set<String> in(Role role) {
    return variables.computeIfAbsent(role, unused -> new TreeSet<>());
  }

  private void walk(@Nullable SemanticNode node, Context context, Role role) {
    if (node == null || !visited.add(new Visit(node, context, role))) {
      return;
    }
    if (node instanceof OpApplNode application) {
      apply(application, context, role);
    } else if (node instanceof OpArgNode operator) {
      call(operator.getOp(), new SemanticNode[0], context, Role.OPERAND);
    } else if (node instanceof LetInNode let) {
      walk(let.getBody(), context, role);
    } else if (node instanceof LabelNode label) {
      walk(label.getBody(), context, role);
    } else if (node instanceof SubstInNode instance) {
      walk(instance.getBody(), substitute(instance.getSubsts(), context), role);
    } else if (node instanceof APSubstInNode instance) {
      walk(instance.getBody(), substitute(instance.getSubsts(), context), role);
    } else {
      walkAll(node.getChildren(), context, Role.OPERAND);
    }
  }

  private void walkAll(SemanticNode @Nullable [] nodes, Context context, Role role) {
    if (nodes != null) {
      Arrays.stream(nodes).forEach(node -> walk(node, context, role));
    }
  }

  private void apply(OpApplNode node, Context context, Role role) {
    SemanticNode[] args = node.getArgs();
    switch (BuiltInOPs.getOpCode(node.getOperator().getName())) {
      case 0 -> call(node.getOperator(), args, context, role);
      case ToolGlobals.OPCODE_prime -> primed.add(new Visit(args[0], context, Role.OPERAND));
      case ToolGlobals.OPCODE_eq -> {
        if (!isSink(args[0], context)) {
          walkAll(args, context, Role.OPERAND);
        }
      }
      case ToolGlobals.OPCODE_unchanged -> walk(args[0], context, Role.UNCHANGED);
      case ToolGlobals.OPCODE_tup, ToolGlobals.OPCODE_rc, ToolGlobals.OPCODE_pair ->
          walkAll(args, context, role);
      case ToolGlobals.OPCODE_sa, ToolGlobals.OPCODE_aa -> {
        walk(args[0], context, Role.OPERAND);
        walk(args[1], context, Role.COMPONENT);
      }
      case ToolGlobals.OPCODE_wf, ToolGlobals.OPCODE_sf -> {
        walk(args[0], context, Role.COMPONENT);
        walk(args[1], context, Role.OPERAND);
      }
      default -> walkAll(node.getChildren(), context, Role.OPERAND);
    }
  }

  private boolean isSink(SemanticNode left, Context context) {
    if (sinks.isEmpty() || Applications.opcode(left) != ToolGlobals.OPCODE_prime) {
      return false;
    }
    Set<String> assigned = of(tool, ((OpApplNode) left).getArgs()[0], context).all();
    return sinks.containsAll(assigned) && !assigned.isEmpty();
  }

  private void call(SymbolNode symbol, SemanticNode[] args, Context context, Role role) {
    Object meaning = tool.lookup(symbol, context, false);
    if (meaning instanceof OpDefNode definition
        && definition.getBody() != null
        && (!definition.getInRecursive() || expanding.add(definition))) {
      Context inner = context;
      for (int i = 0; i < args.length; i++) {
        inner = inner.cons(definition.getParams()[i], deferred(args[i], context));
      }
      walk(definition.getBody(), inner, role);
      expanding.remove(definition);
      return;
    }
    if (meaning instanceof LazyValue argument) {
      walk(argument.expr, argument.con, role);
    } else if (meaning instanceof ThmOrAssumpDefNode theorem) {
      walk(theorem.getBody(), context, role);
    } else if (meaning instanceof OpDeclNode declared
        && declared.getKind() == ASTConstants.VariableDeclKind) {
      in(role).add(declared.getName().toString());
    }
    walkAll(args, context, Role.OPERAND);
  }

  static Context substitute(Subst[] substitutions, Context outer) {
    Context inner = outer;
    for (Subst substitution : substitutions) {
      inner = inner.cons(substitution.getOp(), deferred(substitution.getExpr(), outer));
    }
    return inner;
  }

  private static LazyValue deferred(SemanticNode expression, Context context) {
    return new LazyValue(expression, context, false, CostModel.DO_NOT_RECORD);
  }
}
