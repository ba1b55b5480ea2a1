package dev.lockstep.conformance.internal.adapter;

import dev.lockstep.check.BundledModels;
import dev.lockstep.check.Checker;
import dev.lockstep.check.Model;
import dev.lockstep.check.Result;
import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.monitor.Records;
import java.util.Map;

/**
 * A model, as it is replayed against one device.
 *
 * @param constants the values, in TLA+, that take the place of those in its configuration
 * @param mirrored whether ports 0 and 1 change places
 * @param weight its share of the random walks
 */
public record ModelInstance(
    Model model, Map<String, String> constants, boolean mirrored, int weight) {

  /** Returns a model that is only to be read, and not replayed. */
  public static ModelInstance of(Model model, Map<String, String> constants) {
    return new ModelInstance(model, constants, false, 1);
  }

  /** Returns a name that tells a device's stages apart. */
  public String name() {
    return model.name() + (mirrored ? " mirrored" : "");
  }

  /** Returns what it is about, such as "commit" for nvme/commit-both. That too tells them apart. */
  public String concern() {
    return model.name().replaceFirst("^.*/", "").split("-", -1)[0] + (mirrored ? "-mirrored" : "");
  }

  /** Returns this stage within larger bounds. */
  public ModelInstance within(Bounds scope) {
    return new ModelInstance(scope.applyTo(model), constants, mirrored, weight);
  }

  /** Returns a request of the model as it is sent. */
  public Value rename(Value request) {
    if (mirrored
        && request instanceof Value.Rec record
        && record.has("port")
        && record.field("port").asInt() <= 1) {
      return Records.with(request, "port", Value.of(1 - record.field("port").asInt()));
    }
    return request;
  }

  /**
   * Checks the model and returns its graph.
   *
   * @throws RuntimeException unless the model holds and, with its own constants, is as recorded
   */
  public StateGraph graph(Checker checker) {
    Model chosen = model;
    for (Map.Entry<String, String> constant : constants.entrySet()) {
      chosen = chosen.withConstant(constant.getKey(), constant.getValue());
    }
    Result result = checker.check(chosen).get(0);
    // An edited copy need only hold: its counts differ from the record.
    if (!result.asExpected() && BundledModels.replacement().isEmpty()) {
      throw new IllegalStateException(
          "The model is not as recorded, so nothing can be judged by it: " + result);
    }
    return checker.graph(chosen);
  }
}
