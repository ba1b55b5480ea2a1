package dev.lockstep.conformance.internal.generic;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.generic.Spec.Step;
import dev.lockstep.conformance.internal.monitor.Observed;
import dev.lockstep.conformance.internal.monitor.Observer;
import dev.lockstep.conformance.tools.results.Judgement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Judges requests that someone else chose, from an initial state. After a mismatch it stays put.
 */
final class SpecObserver implements Observer {
  /** A request, and an answer in its one form. */
  record Seen(Value request, Value response) implements Observed {
    @Override
    public int port() {
      return 0;
    }
  }

  private static final int MOST_LISTED = 8;

  private final Spec spec;
  private Follower belief;
  private Value previous = Value.of("");

  SpecObserver(Spec spec) {
    this.spec = spec;
    belief = Follower.initial(spec);
  }

  Follower belief() {
    return belief;
  }

  @Override
  public Judgement observe(Observed exchange) {
    Value request = ((Seen) exchange).request();
    Value response = ((Seen) exchange).response();
    SpecWords words = spec.words();
    List<Step> taken = belief.explaining(request, response, Values::same);
    List<Step> all = belief.steps(request);
    List<Value> answers = new ArrayList<>(List.of(response));
    belief.allowed(request, response, Set.of()).stream()
        .filter(other -> !Values.same(other, response))
        .forEach(answers::add);
    List<String> contrast = words.contrast(request, answers);
    List<String> others =
        all.isEmpty()
            ? List.of("no answer: the requests here are " + listed(belief.offers()))
            : contrast.subList(1, contrast.size());
    String asked = words.describe(all.isEmpty() ? request : all.get(0).request());
    if (taken.isEmpty()) {
      boolean disabled =
          spec.byActions() && all.stream().allMatch(step -> Answers.isRefusal(step.response()));
      return new Judgement(
          Judgement.Verdict.MISMATCH,
          asked,
          contrast.get(0),
          Follower.rulesOf(all),
          others,
          List.of(),
          disabled ? "The actions that are enabled here are " + listed(belief.offers()) : "");
    }
    List<String> before = spec.byActions() ? List.of() : state();
    belief = belief.after(taken);
    String answer = words.news(response, previous);
    previous = Answers.shown(response).isEmpty() ? previous : response;
    List<String> changes =
        spec.byActions()
            ? List.of()
            : state().stream().filter(fact -> !before.contains(fact)).toList();
    return new Judgement(
        Judgement.Verdict.ALLOWED, asked, answer, Follower.rulesOf(taken), others, changes, "");
  }

  @Override
  public List<String> state() {
    List<Map<String, Value>> states = belief.states().stream().map(spec::values).toList();
    return spec.variables().stream()
        .map(
            name -> {
              List<String> values =
                  states.stream()
                      .map(state -> String.valueOf(state.get(name)))
                      .distinct()
                      .sorted()
                      .toList();
              return name + (values.size() == 1 ? " = " : " is one of ") + listed(values);
            })
        .toList();
  }

  static String listed(List<String> all) {
    String some = String.join(", ", all.subList(0, Math.min(all.size(), MOST_LISTED)));
    return all.isEmpty()
        ? "none"
        : all.size() > MOST_LISTED ? some + " and " + (all.size() - MOST_LISTED) + " more" : some;
  }
}
