package dev.lockstep.check.internal.tlc.explore;

import dev.lockstep.check.ActionSteps;
import dev.lockstep.check.CheckerException;
import dev.lockstep.check.Value;
import dev.lockstep.check.internal.graph.FingerprintTable;
import dev.lockstep.check.internal.graph.GraphBuilder;
import dev.lockstep.check.internal.tlc.capture.Fingerprints;
import dev.lockstep.check.internal.tlc.capture.TlcValues;
import dev.lockstep.check.internal.tlc.diagnose.Bystanders;
import dev.lockstep.check.internal.tlc.diagnose.TlcErrors;
import dev.lockstep.check.internal.tlc.diagnose.TlcFaultSite;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tlc2.tool.Action;
import tlc2.tool.ITool;
import tlc2.tool.TLCState;
import tlc2.tool.impl.CallStackTool;
import tlc2.tool.impl.FastTool;
import tlc2.util.IdThread;
import tlc2.value.IValue;
import util.UniqueString;

/**
 * A model's transitions, each with a step: a request, a response and rules. A model that lacks the
 * variable {@code step} gets its steps from its {@link Actions}.
 */
final class Successors {
  /**
   * A transition.
   *
   * @param step is null if it is silent
   * @param inside whether the model's constraints admit it
   */
  record Transition(@Nullable Value step, TLCState target, boolean inside) {}

  private static final UniqueString STEP = UniqueString.of(GraphBuilder.STEP);

  private final FastTool tool;
  private final List<TLCState> initial;
  private final @Nullable Actions actions;
  private final Outline outline;
  private final List<UniqueString> kept;
  private final Map<Long, Value> steps = new HashMap<>();

  Successors(FastTool tool) {
    this.tool = tool;
    if (tool.getNextStateSpec() == null) {
      throw CheckerException.input(
          "The configuration names no SPECIFICATION, and no INIT and NEXT.");
    }
    initial = initialStates(tool);
    List<String> variables =
        Arrays.stream(TLCState.vars).map(each -> each.getName().toString()).sorted().toList();
    boolean hasSteps =
        variables.contains(GraphBuilder.STEP) && initial.stream().anyMatch(this::startsSteps);
    actions = hasSteps ? null : new Actions(tool);
    Bystanders bystanders = new Bystanders(tool, hasSteps);
    kept =
        variables.stream()
            .filter(name -> !bystanders.names().contains(name))
            .map(UniqueString::of)
            .toList();
    outline =
        new Outline(
            kept.stream().map(UniqueString::toString).toList(),
            List.copyOf(bystanders.names()),
            actions == null ? List.of() : actions.names(),
            hasSteps
                && !bystanders.mayKeepStep()
                && tool.getModelConstraints().length + tool.getActionConstraints().length == 0);
  }

  Outline outline() {
    return outline;
  }

  List<Transition> initial() {
    return initial.stream()
        .map(state -> new Transition(null, state, tool.isInModel(state)))
        .toList();
  }

  /**
   * Returns the transitions of a state. An action that is on offer, but disabled, has a refusal.
   *
   * @param only the one action that is wanted, or "" for all
   */
  List<Transition> from(TLCState state, String only) {
    IdThread.setCurrentState(state);
    try {
      return actions == null ? bySteps(state) : byActions(actions, state, only);
    } catch (CheckerException e) {
      throw e;
    } catch (RuntimeException e) {
      throw TlcErrors.of(TlcFaultSite.after(tool, state).orElse(e.toString()));
    }
  }

  /** Returns a number that tells states apart by the variables that matter. */
  long fingerprint(TLCState state) {
    long sum = 0;
    for (UniqueString variable : kept) {
      sum = FingerprintTable.mix(sum) + Fingerprints.of(state.lookup(variable));
    }
    return sum;
  }

  List<Value> values(TLCState state) {
    return kept.stream().map(variable -> TlcValues.value(state.lookup(variable))).toList();
  }

  /** Returns the state with these {@link #values}. The other variables are as at first. */
  TLCState state(List<Value> values) {
    TLCState state = initial.get(0).copy();
    for (int i = 0; i < kept.size(); i++) {
      state.bind(kept.get(i), TlcValues.tlc(values.get(i)));
    }
    state.deepNormalize();
    return state;
  }

  private boolean startsSteps(TLCState state) {
    return Stream.concat(
            Stream.of(state),
            Arrays.stream(tool.getActions())
                .flatMap(action -> Actions.list(tool.getNextStates(action, state)).stream()))
        .map(each -> each.lookup(STEP))
        .anyMatch(step -> step != null && TlcValues.value(step).has("request"));
  }

  /** A silent step hands on the very object that it found, so the state gets one of its own. */
  @SuppressWarnings("ReferenceEquality")
  private List<Transition> bySteps(TLCState state) {
    IValue last = TlcValues.tlc(TlcValues.value(state.lookup(STEP)));
    TLCState from = state.copy().bind(STEP, last);
    List<Transition> found = new ArrayList<>();
    for (Action action : tool.getActions()) {
      for (TLCState target : Actions.list(tool.getNextStates(action, from))) {
        requireWhole(target);
        IValue step = target.lookup(STEP);
        found.add(
            transition(
                from,
                step == last
                    ? null
                    : steps.computeIfAbsent(
                        Fingerprints.of(step), unused -> checked(TlcValues.value(step))),
                target));
      }
    }
    return found;
  }

  private List<Transition> byActions(Actions all, TLCState state, String only) {
    List<Transition> found = new ArrayList<>();
    Map<Value, Boolean> enabled = new LinkedHashMap<>();
    for (Actions.Call call : all.in(state, only)) {
      Value request = ActionSteps.request(call.name(), call.args());
      enabled.merge(request, !call.targets().isEmpty(), Boolean::logicalOr);
      for (TLCState target : call.targets()) {
        requireWhole(target);
        found.add(transition(state, ActionSteps.taken(request), target));
      }
    }
    enabled.forEach(
        (request, is) -> {
          if (!is) {
            found.add(new Transition(ActionSteps.refused(request), state, true));
          }
        });
    return found;
  }

  private Transition transition(TLCState from, @Nullable Value step, TLCState target) {
    target.deepNormalize();
    return new Transition(step, target, tool.isInModel(target) && tool.isInActions(from, target));
  }

  private void requireWhole(TLCState target) {
    if (!tool.isGoodState(target)) {
      throw new IllegalStateException("an action leaves a variable without a value");
    }
  }

  private static Value checked(Value step) {
    if (!step.has("request")
        || !step.has("response")
        || !step.has("rules")
        || !(step.field("rules") instanceof Value.SetOf rules)
        || !rules.elements().stream()
            .allMatch(id -> id instanceof Value.Str || id instanceof Value.Atom)) {
      throw CheckerException.input(
          "every action must set the variable step to a record with the fields request, response"
              + " and rules, which is a set of strings, or else leave it unchanged. One sets it to "
              + step);
    }
    return step;
  }

  private static List<TLCState> initialStates(FastTool tool) {
    ITool traced = new CallStackTool(tool);
    List<TLCState> states;
    try {
      states = Actions.list(traced.getInitStates());
    } catch (RuntimeException e) {
      throw TlcErrors.of(TlcFaultSite.describe(e, traced, ""));
    }
    if (states.isEmpty() || !states.stream().allMatch(tool::isGoodState)) {
      throw CheckerException.input(
          states.isEmpty()
              ? "The model has no initial state."
              : "The initial predicate leaves a variable without a value.");
    }
    states.forEach(TLCState::deepNormalize);
    return states;
  }
}
