package dev.lockstep.conformance;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.check.Value;
import dev.lockstep.check.ValueJson;
import dev.lockstep.conformance.internal.adapter.Form;
import dev.lockstep.conformance.internal.strategy.mixed.MixedWalks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A failing trace as it is kept: a file in the Informal Trace Format (ITF). */
public final class SavedTrace {
  /** It adds forms and mixed walks. A trace without those is written in version 1. */
  private static final int VERSION = 2;

  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  /** Where a trace was found, which decides the bytes behind its requests. */
  record Origin(String device, String profile, String stage, long seed, Scope scope) {}

  private final Origin origin;
  private final List<Value> requests;

  private SavedTrace(Origin origin, List<Value> requests) {
    this.origin = origin;
    this.requests = requests;
  }

  /**
   * Reads a file that {@link Mismatch#toItf} wrote.
   *
   * @throws IOException if it cannot be read, or is no such file
   */
  public static SavedTrace read(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    try {
      return of(JSON.readTree(bytes));
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
      throw new IOException("it is not valid JSON" + line, e);
    } catch (IllegalArgumentException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /**
   * Returns the family of the device that it was found on: "nvme", "tape", or the name of a model.
   */
  public String device() {
    return origin.device();
  }

  /** Returns the profile of that device. */
  public String profile() {
    return origin.profile();
  }

  /** Returns the bounds of the model that it was found with. */
  public Scope scope() {
    return origin.scope();
  }

  Origin origin() {
    return origin;
  }

  List<Value> requests() {
    return requests;
  }

  static String write(Origin origin, Mismatch mismatch) {
    boolean plain =
        !origin.stage().equals(MixedWalks.NAME)
            && mismatch.trace().stream().map(Mismatch.Step::request).noneMatch(Form::hasForm);
    ObjectNode root = JSON.createObjectNode();
    ObjectNode ours =
        root.putObject("#meta")
            .put("format", "ITF")
            .putObject("lockstep")
            .put("version", plain ? 1 : VERSION)
            .put("device", origin.device())
            .put("profile", origin.profile())
            .put("model", origin.stage())
            .put("seed", Long.toString(origin.seed()));
    if (!origin.scope().equals(Scope.DEFAULT)) {
      ours.put("scope", origin.scope().toString());
    }
    mismatch.rules().forEach(ours.putArray("rules")::add);
    root.putArray("vars").add("request").add("observed").add("allowed");
    ArrayNode states = root.putArray("states");
    for (Mismatch.Step step : mismatch.trace()) {
      ObjectNode state = JSON.createObjectNode();
      state.putObject("#meta").put("index", states.size());
      state.set("request", ValueJson.ITF.of(step.request()));
      state.set("observed", ValueJson.ITF.of(step.observed()));
      states.add(state.setAll(ValueJson.ITF.object(Map.of("allowed", Value.set(step.allowed())))));
    }
    return root.toPrettyString() + "\n";
  }

  private static SavedTrace of(JsonNode root) {
    JsonNode ours = root.path("#meta").path("lockstep");
    require(ours.path("version").isInt(), "it is not a trace that Lockstep saved");
    int version = ours.get("version").intValue();
    require(
        version >= 1 && version <= VERSION,
        "it has format version " + version + ", and this Lockstep reads versions 1 to " + VERSION);
    String device = text(ours, "device");
    require(text(ours, "seed").matches("-?\\d+"), "its seed is not a number");
    long seed = Long.parseLong(text(ours, "seed"));
    require(root.path("states").isArray() && !root.get("states").isEmpty(), "it has no steps");
    List<Value> requests = new ArrayList<>();
    for (JsonNode state : root.get("states")) {
      require(state.has("request"), "step " + (requests.size() + 1) + " has no request");
      requests.add(ValueJson.read(state.get("request")));
    }
    Scope scope = ours.has("scope") ? Scope.parse(text(ours, "scope")) : Scope.DEFAULT;
    Origin origin = new Origin(device, text(ours, "profile"), text(ours, "model"), seed, scope);
    return new SavedTrace(origin, List.copyOf(requests));
  }

  private static String text(JsonNode node, String name) {
    require(node.path(name).isValueNode(), "it does not name its " + name);
    return node.get(name).asText();
  }

  private static void require(boolean met, String otherwise) {
    if (!met) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
