package dev.lockstep.conformance;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.check.Model;
import dev.lockstep.check.Value;
import dev.lockstep.check.ValueJson;
import dev.lockstep.conformance.internal.adapter.Form;
import dev.lockstep.conformance.internal.adapter.TraceHeader;
import dev.lockstep.conformance.internal.diagnosis.Failure;
import dev.lockstep.conformance.internal.generic.SpecOrigin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A failing trace as it is kept: a file in the Informal Trace Format (ITF). */
public final class SavedTrace {
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  /** Where a trace was found, which decides the bytes behind its requests. */
  record Origin(
      String device,
      String profile,
      String stage,
      long seed,
      Scope scope,
      Map<String, String> more) {}

  private final Origin origin;
  private final List<Failure.Step> steps;

  private final Path file;

  private SavedTrace(Origin origin, List<Failure.Step> steps, Path file) {
    this.file = file;
    this.origin = origin;
    this.steps = steps;
  }

  /**
   * Reads a file that {@link Mismatch#toItf} wrote.
   *
   * @throws IOException if it cannot be read, or is no such file
   */
  public static SavedTrace read(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    try {
      return of(JSON.readTree(bytes), file);
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
      throw new IOException("it is not valid JSON" + line, e);
    } catch (IllegalArgumentException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /**
   * Returns the family of the device that it was found on: "nvme", "namespace", "tape", or the name
   * of a model.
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

  /**
   * Returns the specification of your own that it was found with, if it was. The files are sought
   * from the working folder, from those around the trace, and where they were.
   */
  public Optional<Model> specification() {
    return SpecOrigin.find(origin.more(), file).map(model -> model.named(origin.device()));
  }

  Origin origin() {
    return origin;
  }

  List<Value> requests() {
    return steps.stream().map(Failure.Step::request).toList();
  }

  List<Failure.Step> steps() {
    return steps;
  }

  static String write(Origin origin, Mismatch mismatch) {
    Map<String, String> more = new HashMap<>(origin.more());
    if (!origin.scope().equals(Scope.DEFAULT)) {
      more.put("scope", origin.scope().toString());
    }
    more.put("rules", String.join(" ", mismatch.rules()));
    ObjectNode root = JSON.createObjectNode();
    root.set(
        "#meta",
        TraceHeader.of(origin.device(), origin.profile(), origin.stage(), origin.seed(), more));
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

  private static SavedTrace of(JsonNode root, Path file) {
    Map<String, String> ours = TraceHeader.read(root.path("#meta"));
    require(
        ours.getOrDefault("version", "").matches("\\d{1,9}"),
        "it is not a trace that Lockstep saved");
    int version = Integer.parseInt(text(ours, "version"));
    require(
        version >= 1 && version <= TraceHeader.VERSION,
        "it has format version "
            + version
            + ", and this Lockstep reads versions 1 to "
            + TraceHeader.VERSION);
    String device = text(ours, "device");
    require(text(ours, "seed").matches("-?\\d+"), "its seed is not a number");
    long seed = Long.parseLong(text(ours, "seed"));
    require(root.path("states").isArray() && !root.get("states").isEmpty(), "it has no steps");
    List<Failure.Step> steps = new ArrayList<>();
    for (JsonNode state : root.get("states")) {
      require(state.has("request"), "step " + (steps.size() + 1) + " has no request");
      boolean judged = state.has("observed") && state.path("allowed").has("#set");
      steps.add(
          new Failure.Step(
              ValueJson.read(state.get("request")),
              Form.PLAIN,
              judged ? ValueJson.read(state.get("observed")) : Value.of(""),
              judged ? ValueJson.read(state.get("allowed")).elements() : List.of()));
    }
    Scope scope = ours.containsKey("scope") ? Scope.parse(text(ours, "scope")) : Scope.DEFAULT;
    Origin origin =
        new Origin(device, text(ours, "profile"), text(ours, "model"), seed, scope, ours);
    return new SavedTrace(origin, List.copyOf(steps), file);
  }

  private static String text(Map<String, String> keys, String name) {
    require(keys.containsKey(name), "it does not name its " + name);
    return keys.getOrDefault(name, "");
  }

  private static void require(boolean met, String otherwise) {
    if (!met) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
