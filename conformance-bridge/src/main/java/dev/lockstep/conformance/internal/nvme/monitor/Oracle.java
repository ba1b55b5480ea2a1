package dev.lockstep.conformance.internal.nvme.monitor;

import dev.lockstep.check.Checker;
import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.ModelInstance;
import dev.lockstep.conformance.internal.automaton.Tracker;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A bundled NVMe model, asked about one step at a time. It is checked when it is first asked. */
public final class Oracle {

  /**
   * One response that a request may get.
   *
   * @param targets the variables of each state that it may lead to
   */
  record Reply(Value response, List<String> rules, List<Map<String, Value>> targets) {}

  private record Question(Map<String, Value> variables, Value request) {}

  private final Supplier<StateGraph> graph;
  private final Map<Question, List<Reply>> answers = new HashMap<>();
  private final Map<Map<String, Value>, Tracker> starts = new HashMap<>();
  private @Nullable Tracker tracker;

  Oracle(Checker checker, ModelInstance model) {
    graph = () -> model.graph(checker);
  }

  /** Returns the function that has one value for each partition, or for each of two ports. */
  static Value pair(Value first, Value second) {
    return Value.function(Map.of(Value.of(0), first, Value.of(1), second));
  }

  Map<String, Value> initial() {
    return tracker().states().get(0);
  }

  List<Map<String, Value>> states() {
    return tracker().anywhere().states();
  }

  /**
   * Returns the replies to a request, in the state that is the initial one but for some variables.
   *
   * @throws IllegalStateException if the model has no such state, or never sends this there
   */
  List<Reply> ask(Map<String, Value> variables, Value request) {
    return answers.computeIfAbsent(new Question(variables, request), this::answer);
  }

  private List<Reply> answer(Question question) {
    Tracker start = starts.computeIfAbsent(question.variables(), this::find);
    List<Reply> replies = new ArrayList<>();
    for (Value response : start.step(question.request(), any -> false).others()) {
      Tracker.Step step = start.step(question.request(), response::equals);
      replies.add(new Reply(response, step.rules(), step.next().states()));
    }
    if (replies.isEmpty()) {
      throw new IllegalStateException("The model has no transition for " + question);
    }
    return replies;
  }

  private Tracker find(Map<String, Value> variables) {
    Map<String, Value> state = new HashMap<>(initial());
    state.putAll(variables);
    return tracker().anywhere().where(state::equals);
  }

  private Tracker tracker() {
    if (tracker == null) {
      tracker = Tracker.of(graph.get());
    }
    return tracker;
  }
}
