package dev.lockstep.check;

import java.util.List;
import java.util.Map;

/** The steps that stand for the actions of a model which lacks the variable {@code step}. */
public final class ActionSteps {
  /** The response of an action that is enabled. */
  public static final Value TAKEN = Value.of("taken");

  /** The response of one that is not. */
  public static final Value REFUSED = Value.of("refused");

  private ActionSteps() {}

  /** Returns the request for an action with its arguments. */
  public static Value request(String action, List<Value> args) {
    return Value.record(Map.of("action", Value.of(action), "args", Value.seq(args)));
  }

  /** Returns the step of an action that is enabled. Its one rule is the action's name. */
  public static Value taken(Value request) {
    return Value.record(Map.of("request", request, "response", TAKEN, "rules", rules(request)));
  }

  /** Returns the step of an action that is disabled, which does not count as a test of it. */
  public static Value refused(Value request) {
    return Value.record(
        Map.of(
            "request",
            request,
            "response",
            REFUSED,
            "rules",
            rules(request),
            "idle",
            rules(request)));
  }

  private static Value rules(Value request) {
    return Value.set(List.of(request.field("action")));
  }
}
