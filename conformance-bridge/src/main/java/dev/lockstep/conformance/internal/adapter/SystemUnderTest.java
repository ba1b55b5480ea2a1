package dev.lockstep.conformance.internal.adapter;

import dev.lockstep.check.Checker;
import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.catalogue.Catalogue;
import dev.lockstep.conformance.internal.device.Restorable;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A device that has been identified: its binding, and the models that describe it. Identifying a
 * device changes nothing on it.
 */
public interface SystemUnderTest extends Adapter {

  /** Returns a name for what the device has turned out to be able to do. */
  String profile();

  /** Learns what only trying can tell. Call it once, first but for {@link Restorable#survey}. */
  default void prepare() {}

  /** Returns the rules that its models name. */
  default Catalogue catalogue() {
    return Catalogue.bundled();
  }

  /** Returns the models to replay, in order. */
  List<ModelInstance> stages();

  /**
   * Returns one of its stages within larger bounds.
   *
   * @throws IllegalStateException if the device is too small for them
   */
  default ModelInstance within(Bounds scope, ModelInstance stage) {
    return stage;
  }

  /** Checks the model of one of its stages, and returns its graph. */
  default StateGraph graph(ModelInstance stage, Checker checker) {
    return stage.graph(checker);
  }

  /** Returns the request of its models that one from a file stands for. */
  default Value recognise(Value request) {
    return request;
  }

  /** Returns what else a saved trace must say, to be replayed. */
  default Map<String, String> origin() {
    return Map.of();
  }

  /** Returns the rules that the steps of a failing trace may have broken unseen. */
  default List<String> unseenSuspects(List<Value> requests) {
    return List.of();
  }

  /** Returns why there can be no pass although no answer was wrong, if there cannot. */
  default Optional<String> objection() {
    return Optional.empty();
  }

  /** Returns the way to put the device back, unless it is disposable. */
  default Optional<Restorable> restorable() {
    return Optional.empty();
  }

  /** Returns what else the device's owner should know. */
  default List<String> notes() {
    return List.of();
  }

  /** Returns whether the device declares itself disposable. */
  default boolean isDisposable() {
    return found().isEmpty();
  }
}
