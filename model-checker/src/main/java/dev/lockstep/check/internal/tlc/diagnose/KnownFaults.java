package dev.lockstep.check.internal.tlc.diagnose;

import static java.util.stream.Collectors.joining;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.internal.outcome.Finding;
import dev.lockstep.check.internal.tla.CommunityModules;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tla2sany.semantic.LevelConstants;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpArgNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SemanticNode;
import tla2sany.semantic.StringNode;
import tla2sany.semantic.Subst;
import tla2sany.semantic.SubstInNode;
import tla2sany.semantic.SymbolNode;
import tlc2.tool.Action;
import tlc2.tool.ToolGlobals;
import tlc2.tool.impl.FastTool;

/**
 * Refuses a model on which the bundled TLC could give a wrong verdict, by a fault that no patch
 * mends.
 */
public final class KnownFaults {
  private static final Pattern TOO_LARGE =
      Pattern.compile("too many elements|[Oo]verflow when computing the number|enumera");

  private final FastTool tool;
  private final List<OpApplNode> reached;

  private KnownFaults(FastTool tool) {
    this.tool = tool;
    Stream<SemanticNode> others =
        Stream.of(
                tool.getAssumptions(),
                tool.getModelConstraints(),
                tool.getActionConstraints(),
                new SemanticNode[] {tool.getViewSpec()})
            .flatMap(Arrays::stream);
    Stream<SemanticNode> initial =
        IntStream.range(0, tool.getInitStateSpec().size())
            .mapToObj(i -> tool.getInitStateSpec().elementAt(i).pred);
    Stream<SemanticNode> rest =
        formulas(
            tool.getActions(),
            tool.getInvariants(),
            tool.getTemporals(),
            tool.getImpliedInits(),
            tool.getImpliedActions(),
            tool.getImpliedTemporals());
    reached = Applications.in(tool, Stream.of(others, initial, rest).flatMap(formulas -> formulas));
  }

  /**
   * Throws unless the model is clear of every such fault.
   *
   * @param withJava the modules, other than the Community Modules, that come with Java code
   */
  public static void refuse(FastTool tool, List<String> withJava) {
    KnownFaults faults = new KnownFaults(tool);
    faults.refuseNameClashes();
    faults.refuseWrongArities();
    faults.refuseTypeKeywords();
    faults.refuseIgnoredConjuncts();
    faults.refuseLevelsOfOtherStates();
    faults.refuseRedrawnConstants();
    faults.refusePlaceholders(withJava);
  }

  /**
   * Returns an error about a set that is too large to list as a failure for want of Java code, if
   * the model calls on the Community Modules. TLC does not always say where such an error arose.
   */
  public static Finding blameMissingJava(FastTool tool, Finding finding) {
    if (!finding.badInput() || !TOO_LARGE.matcher(finding.message()).find()) {
      return finding;
    }
    String operators =
        new KnownFaults(tool)
            .reached.stream()
                .filter(node -> !CommunityModules.include(node.getLocation().source()))
                .flatMap(
                    node ->
                        node.getOperator() instanceof OpDefNode definition
                                && definition.getBody() != null
                            ? Stream.of(definition)
                            : Stream.empty())
                .filter(
                    definition ->
                        CommunityModules.include(
                            Applications.bodyOf(definition).getLocation().source()))
                .map(Applications::nameOf)
                .distinct()
                .collect(joining(", "));
    return operators.isEmpty()
        ? finding
        : finding.failed(
            "%s\nThe likely cause is that the Java part of the Community Modules is missing (%s): the bundled TLC cannot load it. %s."
                .formatted(finding.message(), operators, CommunityModules.ADVICE));
  }

  /** The parser prints this error, and then goes on with the first of the two meanings. */
  private void refuseNameClashes() {
    String[] errors = tla2sany.semantic.Context.getGlobalContext().getErrors().getErrors();
    if (errors.length > 0) {
      throw CheckerException.input(errors[0].replace("\n\n", ": ").replace("\n", ""));
    }
  }

  /** The parser compares arities only after WITH, and TLC then drops the arguments. */
  private void refuseWrongArities() {
    for (OpApplNode application : reached) {
      SemanticNode body =
          application.getOperator() instanceof OpDefNode definition ? definition.getBody() : null;
      for (; body instanceof SubstInNode instance; body = instance.getBody()) {
        for (Subst substitution : instance.getSubsts()) {
          int given =
              substitution.getExpr() instanceof OpArgNode operator ? operator.getArity() : 0;
          if (given != substitution.getOp().getArity()) {
            throw CheckerException.input(
                "%s: %s has arity %d in the instantiated module, and %d here."
                    .formatted(
                        instance.getLocation(),
                        substitution.getOp().getName(),
                        substitution.getOp().getArity(),
                        given));
          }
        }
      }
    }
  }

  private void refuseTypeKeywords() {
    String swallowed = tool.getModelConfig().getType() + tool.getModelConfig().getTypeConstraint();
    if (!swallowed.isEmpty()) {
      throw refusal(
          "The bundled TLC takes TYPE and TYPE_CONSTRAINT in a configuration for keywords, and would leave "
              + swallowed
              + " unchecked. Rename the definition");
    }
  }

  /**
   * TLC files these under fairness, and so would explore behaviours that the specification rules
   * out.
   */
  private void refuseIgnoredConjuncts() {
    for (Action fairness : tool.getTemporals()) {
      for (Conjunct conjunct : Conjunct.of(tool, fairness).toList()) {
        int level = conjunct.always().orElse(conjunct).level();
        if (level > LevelConstants.ConstantLevel && level < LevelConstants.TemporalLevel) {
          throw refusal(
              conjunct.formula().getLocation()
                  + ": the bundled TLC would ignore this conjunct of the SPECIFICATION, which is no fairness condition."
                  + " Make it part of the initial predicate or the next-state relation");
        }
      }
    }
  }

  private void refuseLevelsOfOtherStates() {
    Stream<SemanticNode> primed =
        reached.stream()
            .filter(node -> Applications.opcode(node) == ToolGlobals.OPCODE_prime)
            .map(node -> node.getArgs()[0]);
    for (OpApplNode node :
        Applications.in(
            tool,
            Stream.concat(primed, formulas(tool.getTemporals(), tool.getImpliedTemporals())))) {
      if (calls(node, "TLCGet")
          && node.getArgs()[0] instanceof StringNode name
          && name.getRep().equals("level")) {
        throw refusal(
            node.getLocation()
                + ": under a prime or in a temporal formula, the bundled TLC gives TLCGet(\"level\") for another state. Count the steps in a variable");
      }
    }
  }

  /** A later TLC draws once under TLCEval, and this one at each use. */
  private void refuseRedrawnConstants() {
    for (OpApplNode node : reached) {
      if (calls(node, "TLCEval")
          && node.getLevel() == LevelConstants.ConstantLevel
          && isOverriding(node)
          && Applications.in(tool, node).stream()
              .anyMatch(inner -> calls(inner, "Random(Element|Subset|SetOfSubsets|SubsetSet)"))) {
        throw refusal(
            node.getLocation()
                + ": the bundled TLC would draw this random value anew at each use of the constant that it replaces. Use the definition itself");
      }
    }
  }

  private boolean isOverriding(OpApplNode node) {
    return tool.getModelConfig().getOverrides().values().stream()
        .map(name -> tool.getRootModule().getOpDef(name))
        .filter(
            definition ->
                definition != null
                    && definition.getArity() == 0
                    && definition.getLevel() == LevelConstants.ConstantLevel)
        .anyMatch(definition -> Applications.in(tool, definition.getBody()).contains(node));
  }

  private void refusePlaceholders(List<String> withJava) {
    for (OpApplNode node : reached) {
      if (node.getOperator() instanceof OpDefNode definition && definition.getBody() != null) {
        String module = Applications.bodyOf(definition).getLocation().source();
        String name = Applications.nameOf(definition);
        if (CommunityModules.isPlaceholder(module, name)
            || (withJava.contains(module) && looksLikeAPlaceholder(definition))) {
          throw CheckerException.failure(
              "%s: the Java part of %s, from the module %s, is missing: the bundled TLC cannot load it, and its definition is only a placeholder. %s."
                  .formatted(
                      node.getLocation(),
                      name,
                      module,
                      withJava.contains(module)
                          ? "Name a TLC with --tla2tools"
                          : CommunityModules.ADVICE));
        }
      }
    }
  }

  /**
   * Tells whether a definition ignores its arguments, is just TRUE, or chooses without saying from
   * what.
   */
  private boolean looksLikeAPlaceholder(OpDefNode definition) {
    SemanticNode body = Applications.bodyOf(definition);
    List<SymbolNode> parameters = List.of(definition.getSource().getParams());
    return Applications.opcode(body) == ToolGlobals.OPCODE_uc
        || (parameters.isEmpty()
            ? body instanceof OpApplNode literal && calls(literal, "TRUE")
            : Applications.in(tool, body).stream()
                .noneMatch(node -> parameters.contains(node.getOperator())));
  }

  private static boolean calls(OpApplNode node, String names) {
    return Applications.nameOf(node.getOperator()).matches(names);
  }

  private static Stream<SemanticNode> formulas(Action[]... lists) {
    return Arrays.stream(lists).flatMap(Arrays::stream).map(action -> action.pred);
  }

  private static CheckerException refusal(String causeAndRemedy) {
    return CheckerException.failure(causeAndRemedy + ", or name a later TLC with --tla2tools.");
  }
}
