package dev.lockstep.check.internal.tlc.diagnose;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.Verdict;
import dev.lockstep.check.internal.graph.GraphBuilder;
import dev.lockstep.check.internal.tlc.capture.Fingerprints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import tla2sany.semantic.SemanticNode;
import tlc2.tool.Action;
import tlc2.tool.StateVec;
import tlc2.tool.TLCState;
import tlc2.tool.impl.FastTool;
import tlc2.util.Context;
import tlc2.value.IValue;
import tlc2.value.impl.ModelValue;
import util.UniqueString;

/**
 * Keeps a VIEW from hiding a violation. Of all the states that look alike through the VIEW, TLC
 * keeps the first, so whatever depends on a hidden variable is judged for that one alone.
 */
public final class ViewGuard {
  private final FastTool tool;
  private final Set<String> hidden = new TreeSet<>();
  private final List<UniqueString> watched;
  private final boolean carriesHidden;
  private final boolean computesWithHidden;
  private final IValue other = ModelValue.make("$other");
  private volatile boolean maskedByStuttering;

  public ViewGuard(FastTool tool, boolean ignoreView) {
    this.tool = tool;
    SemanticNode view = ignoreView ? null : tool.getViewSpec();
    if (view != null) {
      Arrays.stream(TLCState.vars).forEach(variable -> hidden.add(variable.getName().toString()));
      hidden.removeAll(Reads.shownBy(tool, view));
    }
    Action next = tool.getNextStateSpec();
    Reads reads = hidden.isEmpty() || next == null ? null : Reads.of(tool, next.pred, next.con);
    carriesHidden = reads != null && !Collections.disjoint(reads.all(), hidden);
    computesWithHidden = reads != null && !Collections.disjoint(reads.operands(), hidden);
    watched =
        tool.getImpliedActions().length == 0
            ? List.of()
            : hidden.stream().map(UniqueString::of).toList();
  }

  /** Tells whether a state keeps a hidden variable that the graph would show. */
  public boolean hidesMoreThanStep() {
    return !Set.of(GraphBuilder.STEP).containsAll(hidden);
  }

  /**
   * Returns a hidden variable that steers the search, so that the verdict or the counts depend on
   * which of the states that look alike TLC keeps. A history that feeds only itself does not.
   */
  public Optional<String> steering() {
    Action next = tool.getNextStateSpec();
    if (hidden.isEmpty() || next == null) {
      return Optional.empty();
    }
    Reads beside = Reads.besideAssignments(tool, next.pred, next.con, hidden);
    Set<String> read = new TreeSet<>(beside.operands());
    List<Reads> judges = new ArrayList<>();
    Arrays.stream(tool.getActionConstraints())
        .forEach(constraint -> judges.add(Reads.of(tool, constraint, Context.Empty)));
    judges.forEach(judge -> read.addAll(judge.all()));
    if (carriesHidden) {
      Stream.of(tool.getImpliedActions(), tool.getImpliedTemporals(), tool.getTemporals())
          .flatMap(Arrays::stream)
          .forEach(formula -> judges.add(Reads.of(tool, formula.pred, formula.con)));
      judges.forEach(judge -> read.addAll(judge.nextValues()));
      read.addAll(beside.nextValues());
      read.addAll(Reads.of(tool, tool.getViewSpec(), Context.Empty).all());
      Arrays.stream(tool.getModelConstraints())
          .forEach(constraint -> read.addAll(Reads.of(tool, constraint, Context.Empty).all()));
    }
    return read.stream().filter(hidden::contains).findFirst();
  }

  /** Tells whether {@link #doubts} could be true of some search. */
  public boolean mayDoubt() {
    return doubts(Verdict.HOLDS) || (!computesWithHidden && !watched.isEmpty());
  }

  /** Throws if an invariant or property reads a hidden variable of the current state. */
  public void refuseHiddenReads() {
    refuse(
        tool.getInvNames(),
        tool.getInvariants(),
        "State it as an action property, [][...]_vars, over %s'");
    refuse(tool.getImpliedActNames(), tool.getImpliedActions(), "Read only %s'");
    refuse(tool.getImpliedTemporalNames(), tool.getImpliedTemporals(), "Leave %s out of it");
  }

  private void refuse(String[] names, Action[] formulas, String fix) {
    for (int i = 0; i < formulas.length && !hidden.isEmpty(); i++) {
      Set<String> read = Reads.of(tool, formulas[i].pred, formulas[i].con).all();
      read.retainAll(hidden);
      if (!read.isEmpty()) {
        String variable = read.iterator().next();
        throw CheckerException.input(
            "%s: %s reads %s, which the VIEW hides, so TLC could pass it falsely. %s, or add %s to the VIEW."
                .formatted(
                    formulas[i].pred.getLocation(),
                    new PropertyNames(tool).of(names[i], formulas[i]),
                    variable,
                    fix.formatted(variable),
                    variable));
      }
    }
  }

  /**
   * Looks for a transition that passes {@code [A]_vars} only by stuttering. It repeats the hidden
   * value of the state that TLC kept, but from a state that looks the same it would be a real step.
   */
  public void inspect(TLCState from, TLCState to) {
    for (UniqueString variable : watched) {
      if (!maskedByStuttering
          && Fingerprints.of(from.lookup(variable)) == Fingerprints.of(to.lookup(variable))) {
        TLCState lookalike = from.copy().bind(variable, other);
        if (!Arrays.stream(tool.getImpliedActions())
            .allMatch(property -> tool.isValid(property, lookalike, to))) {
          maskedByStuttering = true;
        }
      }
    }
  }

  /** Tells whether {@link #inspect} has found such a transition. */
  public boolean maskedByStuttering() {
    return maskedByStuttering;
  }

  /** Tells whether a verdict needs a second run, without the VIEW, to be believed. */
  public boolean doubts(Verdict verdict) {
    if (hidden.isEmpty()) {
      return false;
    }
    if (verdict == Verdict.HOLDS && !allInitialStatesPass()) {
      return true;
    }
    if (computesWithHidden) {
      // A history or a counter: without the VIEW, the search might never end.
      return false;
    }
    // TLC's liveness graph keeps one edge between two states, and so can lose a fair cycle.
    return verdict == Verdict.LIVENESS_VIOLATED
        || (verdict == Verdict.HOLDS && (maskedByStuttering || !tool.livenessIsTrue()));
  }

  private boolean allInitialStatesPass() {
    for (Action property : tool.getImpliedInits()) {
      StateVec states = tool.getInitStates();
      for (int i = 0; i < states.size(); i++) {
        if (!tool.isValid(property, states.elementAt(i))) {
          return false;
        }
      }
    }
    return true;
  }
}
