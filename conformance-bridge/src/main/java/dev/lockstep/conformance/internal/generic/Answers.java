package dev.lockstep.conformance.internal.generic;

import dev.lockstep.check.ActionSteps;
import dev.lockstep.check.Value;
import dev.lockstep.check.ValueJson;
import dev.lockstep.conformance.internal.monitor.Records;
import dev.lockstep.conformance.tools.text.Printable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Supplier;

/**
 * The answers of code to an action: {@code [state |-> [x |-> 1]]}, or {@code [refused |-> TRUE]},
 * which may have a state too. Code that breaks down has an answer of its own, which nothing allows.
 */
public final class Answers {
  private static final String STATE = "state";
  private static final String REFUSED = "refused";
  private static final String BREAKDOWN = "breakdown";

  private Answers() {}

  /** Returns the answer of an action that was taken or refused, and the variables that it shows. */
  static Value of(boolean taken, Map<String, Value> shown) {
    Value state = Value.record(shown);
    if (taken) {
      return Records.of(STATE, state);
    }
    return shown.isEmpty() ? Records.of(REFUSED, true) : Records.of(REFUSED, true, STATE, state);
  }

  /**
   * Has Java code perform the action of a request, and returns its answer.
   *
   * @throws BadAnswer if the request is no action, or the state has what is no value
   */
  public static Value to(
      Value request, BiPredicate<String, List<Value>> perform, Supplier<Map<String, ?>> state) {
    if (!request.has("action") || !request.has("args")) {
      throw new BadAnswer("the specification has the variable step, so it needs a Driver");
    }
    boolean taken =
        perform.test(request.field("action").asString(), request.field("args").elements());
    return of(taken, Values.fields(Values.of(state.get())));
  }

  /**
   * Returns an answer in its one form, without the variables that are no part of a state.
   *
   * @throws BadAnswer if it is malformed, or shows what the specification lacks
   */
  static Value checked(Value answer, Spec spec) {
    Map<String, Value> fields = Values.fields(answer);
    Value refused = fields.getOrDefault(REFUSED, Value.of(false));
    Value state = fields.getOrDefault(STATE, Value.seq(List.of()));
    if (fields.isEmpty()
        || !Set.of(STATE, REFUSED).containsAll(fields.keySet())
        || !(refused instanceof Value.Bool)
        || !Values.isRecord(state)) {
      throw new BadAnswer(
          "the response to an action must be {\"state\":{...}} or {\"refused\":true}, not "
              + Printable.excerpt(ValueJson.PLAIN.of(answer).toString(), 200));
    }
    return of(!refused.asBool(), spec.known(Values.fields(Values.plain(state))));
  }

  static Value breakdown(String what) {
    return Records.of(BREAKDOWN, Printable.excerpt(what, 300));
  }

  static Optional<String> breakdownIn(Value answer) {
    return Optional.ofNullable(Values.fields(answer).get(BREAKDOWN))
        .filter(what -> what instanceof Value.Str && Values.fields(answer).size() == 1)
        .map(Value::asString);
  }

  static boolean isRefusal(Value answer) {
    return answer.equals(ActionSteps.REFUSED) || answer.has(REFUSED);
  }

  static Map<String, Value> shown(Value answer) {
    return answer.has(STATE) ? Values.fields(answer.field(STATE)) : Map.of();
  }

  /** Returns whether a state has the values that are shown. */
  static boolean agree(Map<String, Value> shown, Map<String, Value> state) {
    return shown.entrySet().stream()
        .allMatch(
            each -> Values.same(Objects.requireNonNull(state.get(each.getKey())), each.getValue()));
  }

  /**
   * Returns the right answer of code that has given another.
   *
   * @param response that of a step, which leads to the state
   * @param usual the variables to show if the other answer gives no lead, or none for all
   */
  static Value expected(
      Value response, Map<String, Value> state, Value observed, Set<String> usual) {
    boolean taken = !isRefusal(response);
    Set<String> names = shown(observed).keySet();
    Map<String, Value> shown = new HashMap<>(state);
    if (taken && names.isEmpty()) {
      shown.keySet().retainAll(usual.isEmpty() ? state.keySet() : usual);
    } else {
      shown.keySet().retainAll(taken || isRefusal(observed) ? names : Set.of());
    }
    return Values.plain(of(taken, shown));
  }
}
