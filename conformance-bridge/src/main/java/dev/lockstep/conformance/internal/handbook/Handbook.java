package dev.lockstep.conformance.internal.handbook;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Adapter;
import dev.lockstep.conformance.tools.results.Rule;
import dev.lockstep.conformance.tools.results.StatusCode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;

/**
 * How a family's models are explained and drawn. It names things and chooses among them; what
 * happens is always read from the graphs.
 */
public interface Handbook {
  /** A model, under the title that a reader picks it by. */
  record Chapter(String model, String title) {}

  /** Returns the models that have every rule and status between them, the plainest first. */
  List<String> models();

  /** Returns those of them that can have a status. */
  default List<String> models(StatusCode status) {
    return models();
  }

  /** Returns the model of a host that keeps its rules, whose variable {@code pc} ends as "done". */
  default Optional<String> hostModel() {
    return Optional.empty();
  }

  /** Returns the models that are worth stepping through. */
  List<Chapter> chapters();

  List<View> views();

  /** Returns an adapter that words the steps of a model, and is attached to no real device. */
  Adapter words(String model);

  /** Returns each part of a state in words, by the name under which it is shown. */
  default Map<String, String> words(Map<String, Value> state) {
    return new StateWords(state).withTheRest();
  }

  /** Returns the command of a request, and then its arguments. */
  default List<String> columns(Adapter words, Value request) {
    return List.of(words.describe(request).split("\t"));
  }

  /** Reads a status as people and tools write it. */
  default Optional<StatusCode> status(String text) {
    return Optional.empty();
  }

  /** Returns whether a field of a response is what its step is about. */
  default boolean isAbout(Value response, String field) {
    return true;
  }

  boolean isRefusal(Value response);

  /** Returns whether a request is an everyday form of its command. */
  default boolean isPlain(Value request) {
    return true;
  }

  /** Returns how much a step would distract in an example, beside its rules. */
  default int clutter(Value step) {
    return 0;
  }

  /** Returns whether a response shows something of the state. */
  boolean showsState(Value response);

  /** Returns whether such a step is a fit way to show what a rule has brought about. */
  default boolean isEvidence(Rule rule, Value step) {
    return true;
  }

  /** Returns whether a step that puts a rule to the test also shows it at work. */
  default boolean isTelling(Rule rule, Value step) {
    return true;
  }

  /**
   * Returns which step an example should end in, for a rule that takes part in so many that the
   * nearest would show nothing. The test takes a step and the state that it leaves.
   */
  default Optional<BiPredicate<Value, Value>> focus(String rule) {
    return Optional.empty();
  }
}
