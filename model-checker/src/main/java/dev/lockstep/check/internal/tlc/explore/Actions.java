package dev.lockstep.check.internal.tlc.explore;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.Value;
import dev.lockstep.check.internal.tlc.capture.TlcValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla2sany.semantic.ExprOrOpArgNode;
import tla2sany.semantic.LabelNode;
import tla2sany.semantic.LetInNode;
import tla2sany.semantic.LevelConstants;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpArgNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SemanticNode;
import tla2sany.semantic.Subst;
import tla2sany.semantic.SubstInNode;
import tlc2.tool.Action;
import tlc2.tool.BuiltInOPs;
import tlc2.tool.EvalControl;
import tlc2.tool.IContextEnumerator;
import tlc2.tool.StateVec;
import tlc2.tool.TLCState;
import tlc2.tool.ToolGlobals;
import tlc2.tool.impl.FastTool;
import tlc2.util.Context;
import tlc2.value.impl.BoolValue;

/**
 * The next-state relation, split into named actions with their arguments.
 *
 * <p>It is split at each disjunction and existential quantifier. So is a definition that only
 * gathers other actions in those ways; any other definition is an action. Unlike TLC, this also
 * splits a quantifier over a set that depends on the state, and looks past a guard.
 */
final class Actions {
  /** An action with its arguments in one state, and where it leads, if it is enabled. */
  record Call(String name, List<Value> args, List<TLCState> targets) {}

  /** What PlusCal adds, so that an algorithm's end is no deadlock. */
  private static final String TERMINATING = "Terminating";

  /** Where a formula stands, which decides whether a conjunction is an action of its own. */
  private enum Place {
    /** In the next-state relation itself. */
    NEXT,
    /** Just below a quantifier of a definition that has no parameters. */
    QUANTIFIED,
    IN_A_GROUP,
    WITH_PARAMETERS
  }

  /**
   * One evaluation of the parts.
   *
   * @param only the one action that is wanted, or "" for all
   * @param pool the successors that an enclosing conjunction allows, if there is one
   */
  private record Visit(
      TLCState state, String only, @Nullable List<TLCState> pool, Consumer<Call> found) {}

  private interface Walk {
    void run(Context context, Visit visit);
  }

  /** A part of the relation, with the names of the actions in it. */
  private record Part(List<String> names, boolean single, Walk walk) {
    static final Part STUTTERING = new Part(List.of(), true, (context, visit) -> {});

    Part with(Walk other) {
      return new Part(names, single, other);
    }
  }

  private final FastTool tool;
  private final Action next;
  private final Set<OpDefNode> expanding = new HashSet<>();
  private final Part root;
  private @Nullable SemanticNode nameless;

  /** Throws a {@link CheckerException} if some part of the relation is no named action. */
  Actions(FastTool tool) {
    this.tool = tool;
    next = tool.getNextStateSpec();
    OpDefNode definition = next.getOpDef();
    Optional<Part> split = split(next.pred, Place.NEXT, "");
    if (split.isEmpty()
        && definition != null
        && !isNext(definition)
        && definition.getBody().equals(next.pred)) {
      split = Optional.of(action(definition.getName().toString(), next.pred, new SemanticNode[0]));
    }
    root =
        split
            .filter(part -> !part.names().isEmpty())
            .orElseThrow(
                () ->
                    CheckerException.input(
                        Objects.requireNonNullElse(nameless, next.pred).getLocation()
                            + ": Next cannot be split into actions, since this part of it has no name. Give each"
                            + " action a definition, as in Next == Tick \\/ \\E k \\in Keys : Put(k)"));
  }

  List<String> names() {
    return root.names().stream().distinct().toList();
  }

  /** Returns the calls in a state, of one action or, if its name is "", of all. */
  List<Call> in(TLCState state, String only) {
    List<Call> calls = new ArrayList<>();
    root.walk().run(next.con, new Visit(state, only, null, calls::add));
    return calls;
  }

  private Optional<Part> split(SemanticNode node, Place place, String prefix) {
    if (node instanceof LetInNode let) {
      return split(let.getBody(), place, prefix);
    } else if (node instanceof LabelNode label) {
      return split(label.getBody(), place, prefix);
    } else if (node instanceof SubstInNode instance) {
      return split(instance.getBody(), place, prefix).map(part -> substituted(instance, part));
    }
    Optional<Part> part =
        node instanceof OpApplNode formula
            ? splitFormula(formula, place, prefix)
            : Optional.empty();
    if (part.isEmpty() && place == Place.NEXT && nameless == null) {
      nameless = node;
    }
    return part;
  }

  private Optional<Part> splitFormula(OpApplNode formula, Place place, String prefix) {
    ExprOrOpArgNode[] args = formula.getArgs();
    return switch (BuiltInOPs.getOpCode(formula.getOperator().getName())) {
      case 0 -> application(formula, place, prefix);
      case ToolGlobals.OPCODE_unchanged -> Optional.of(Part.STUTTERING);
      case ToolGlobals.OPCODE_sa -> split(args[0], place, prefix);
      case ToolGlobals.OPCODE_dl, ToolGlobals.OPCODE_lor ->
          all(List.of(args), place == Place.QUANTIFIED ? Place.IN_A_GROUP : place, prefix)
              .map(
                  parts ->
                      gathered(
                          parts,
                          (context, visit) ->
                              parts.forEach(part -> part.walk().run(context, visit))));
      case ToolGlobals.OPCODE_be ->
          split(args[0], place == Place.IN_A_GROUP ? Place.QUANTIFIED : place, prefix)
              .map(body -> quantified(formula, body));
      case ToolGlobals.OPCODE_cl, ToolGlobals.OPCODE_land -> conjunction(formula, place, prefix);
      case ToolGlobals.OPCODE_ite ->
          place == Place.NEXT
              ? all(List.of(args[1], args[2]), place, prefix)
                  .map(parts -> conditional(args[0], parts))
              : Optional.empty();
      default -> Optional.empty();
    };
  }

  private Optional<List<Part>> all(List<SemanticNode> nodes, Place place, String prefix) {
    List<Part> parts = nodes.stream().flatMap(node -> split(node, place, prefix).stream()).toList();
    return Optional.of(parts).filter(unused -> parts.size() == nodes.size());
  }

  private Optional<Part> application(OpApplNode formula, Place place, String prefix) {
    if (!(tool.lookup(formula.getOperator(), Context.Empty, false) instanceof OpDefNode definition)
        || definition.getBody() == null
        || !isAction(formula)
        || Arrays.stream(formula.getArgs())
            .anyMatch(arg -> arg instanceof OpArgNode || isAction(arg))) {
      return Optional.empty();
    }
    String name = prefix + formula.getOperator().getName();
    if (name.equals(prefix + TERMINATING)) {
      return Optional.of(Part.STUTTERING);
    }
    Place inner =
        isNext(definition)
            ? Place.NEXT
            : definition.getArity() > 0 ? Place.WITH_PARAMETERS : Place.IN_A_GROUP;
    SemanticNode before = nameless;
    Optional<Part> body = Optional.empty();
    if (expanding.add(definition)) {
      body =
          split(definition.getBody(), inner, name.substring(0, name.lastIndexOf('!') + 1))
              .filter(part -> !part.names().isEmpty() && (inner == Place.NEXT || !part.single()));
      expanding.remove(definition);
    }
    if (body.isPresent()) {
      Part group = body.get();
      return Optional.of(
          group.with(
              (context, visit) ->
                  group
                      .walk()
                      .run(
                          tool.getOpContext(definition, formula.getArgs(), context, false),
                          visit)));
    } else if (place == Place.NEXT && definition.getName().toString().matches("(.*!)?Next")) {
      return Optional.empty();
    }
    nameless = before;
    return Optional.of(action(name, formula, formula.getArgs()));
  }

  /** The other conjuncts are guards or, in the relation itself, keep a history. */
  private Optional<Part> conjunction(OpApplNode formula, Place place, String prefix) {
    List<ExprOrOpArgNode> actions =
        Arrays.stream(formula.getArgs()).filter(Actions::isAction).toList();
    if (place != Place.NEXT && (place != Place.QUANTIFIED || actions.size() != 1)) {
      return Optional.empty();
    }
    SemanticNode before = nameless;
    List<Part> parts =
        actions.stream().flatMap(each -> split(each, place, prefix).stream()).toList();
    nameless = before;
    List<Part> named = parts.stream().filter(part -> !part.names().isEmpty()).toList();
    if (named.isEmpty()) {
      return Optional.of(Part.STUTTERING).filter(unused -> parts.size() == actions.size());
    }
    List<Part> main =
        named.size() == 1 ? named : named.stream().filter(part -> !part.single()).toList();
    return main.size() == 1 ? Optional.of(guarded(formula, main.get(0))) : Optional.empty();
  }

  private Part guarded(OpApplNode conjunction, Part part) {
    return part.with(
        (context, visit) -> {
          List<TLCState> pool = targets(conjunction, context, visit);
          if (!pool.isEmpty()) {
            part.walk().run(context, new Visit(visit.state(), visit.only(), pool, visit.found()));
          }
        });
  }

  private Part quantified(OpApplNode exists, Part body) {
    return gathered(
        List.of(body),
        (context, visit) -> {
          if (visit.only().isEmpty() || body.names().contains(visit.only())) {
            IContextEnumerator each =
                tool.contexts(exists, context, visit.state(), TLCState.Empty, EvalControl.Clear);
            for (Context inner = each.nextElement(); inner != null; inner = each.nextElement()) {
              body.walk().run(inner, visit);
            }
          }
        });
  }

  private Part conditional(SemanticNode condition, List<Part> branches) {
    return gathered(
        branches,
        (context, visit) ->
            branches
                .get(
                    tool.eval(condition, context, visit.state()) instanceof BoolValue truth
                            && truth.val
                        ? 0
                        : 1)
                .walk()
                .run(context, visit));
  }

  private Part substituted(SubstInNode instance, Part body) {
    return body.with(
        (context, visit) -> {
          Context inner = context;
          for (Subst substitution : instance.getSubsts()) {
            inner =
                inner.cons(
                    substitution.getOp(), tool.getVal(substitution.getExpr(), context, false));
          }
          body.walk().run(inner, visit);
        });
  }

  private Part action(String name, SemanticNode formula, SemanticNode[] args) {
    return new Part(
        List.of(name),
        true,
        (context, visit) -> {
          if (visit.only().isEmpty() || visit.only().equals(name)) {
            List<Value> values =
                Arrays.stream(args)
                    .map(arg -> TlcValues.value(tool.eval(arg, context, visit.state())))
                    .toList();
            visit.found().accept(new Call(name, values, targets(formula, context, visit)));
          }
        });
  }

  private List<TLCState> targets(SemanticNode formula, Context context, Visit visit) {
    Action action = new Action(formula, context);
    List<TLCState> pool = visit.pool();
    return pool == null
        ? list(tool.getNextStates(action, visit.state()))
        : pool.stream().filter(target -> tool.isValid(action, visit.state(), target)).toList();
  }

  static List<TLCState> list(StateVec states) {
    return IntStream.range(0, states.size()).mapToObj(states::elementAt).toList();
  }

  private static Part gathered(List<Part> parts, Walk walk) {
    return new Part(parts.stream().flatMap(part -> part.names().stream()).toList(), false, walk);
  }

  private static boolean isAction(ExprOrOpArgNode formula) {
    return formula.getLevel() == LevelConstants.ActionLevel;
  }

  /** By custom, a relation that gathers the actions has this in its name, as MCNext does. */
  private static boolean isNext(OpDefNode definition) {
    return definition.getName().toString().endsWith("Next") && definition.getArity() == 0;
  }
}
