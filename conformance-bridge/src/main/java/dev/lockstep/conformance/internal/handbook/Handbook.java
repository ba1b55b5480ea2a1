package dev.lockstep.conformance.internal.handbook;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Adapter;
import dev.lockstep.conformance.tools.results.Rule;
import dev.lockstep.conformance.tools.results.StatusCode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;

/**
 * How a family's models are explained and drawn. It names things and chooses among them; what
 * happens is always read from the graphs.
 */
public interface Handbook {
  /**
   * A device that a reader can step through. Its models have one meaning for a state's words, so
   * the reader may pass from one to another in any state that both have.
   *
   * @param id its name in a link
   * @param bounds a sentence on what its models leave out
   * @param command how {@code run} is started for such a device, or "" if it has no statements
   * @param preamble the statements that come before any of the reader's
   */
  record Chapter(
      String id,
      String title,
      List<String> models,
      String bounds,
      String command,
      List<String> preamble) {
    /** Returns the chapter of one model, which cannot be saved as a script. */
    public static Chapter of(String model, String title) {
      return new Chapter("model", title, List.of(model), "", "", List.of());
    }
  }

  /** Returns the name of its family, for a heading. */
  default Optional<String> title() {
    return Optional.empty();
  }

  /** Returns whether a reader of a chapter may send a request. */
  default boolean offers(Chapter chapter, Value request) {
    return true;
  }

  /** Returns the line of a script for {@code run} that sends a request which is offered. */
  default String statement(Value request) {
    return "";
  }

  /** Words a fact of an Alloy trace, such as "Controller0 enforces Partition0 Locked". */
  default String fact(String relation, List<String> atoms) {
    return relation.contains(".")
        ? atoms.get(0)
            + " "
            + relation.substring(relation.indexOf('.') + 1)
            + " "
            + String.join(" ", atoms.subList(1, atoms.size()))
        : String.join(" ", atoms) + " in " + relation;
  }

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

  /** Returns the devices that are worth stepping through. */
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

  /**
   * Returns the statuses that a text may mean, as people and tools write them, the likeliest first.
   */
  default List<StatusCode> statuses(String text) {
    return List.of();
  }

  /** Returns the status that has just this name. */
  default Optional<StatusCode> statusNamed(String name) {
    return Optional.empty();
  }

  /**
   * Returns a regular expression, for Java and JavaScript, that is found in any such text, in lower
   * case, for one of its statuses.
   */
  default String spellings(StatusCode status) {
    return "^" + status.code().toLowerCase(Locale.ROOT) + "$";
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
