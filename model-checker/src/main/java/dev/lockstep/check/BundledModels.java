package dev.lockstep.check;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The models listed in a {@code models.json}, each of which must match its recorded results. */
public final class BundledModels {
  private static final String RECORD = "models.json";
  private static final int VERSION = 1;
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private static @Nullable BundledModels bundled;

  private final Path file;
  private final Map<String, Model> models = new LinkedHashMap<>();

  private BundledModels(Path file) {
    this.file = file;
    JsonNode root;
    try {
      root = JSON.readTree(SourceFiles.read(file));
    } catch (JsonProcessingException e) {
      String place =
          e.getLocation() == null
              ? ""
              : ":" + e.getLocation().getLineNr() + ":" + e.getLocation().getColumnNr();
      throw CheckerException.input(file + place + ": " + e.getOriginalMessage());
    }
    if (root.path("version").asInt() != VERSION || !root.path("models").isArray()) {
      throw CheckerException.input(
          file + ": expected \"version\": " + VERSION + " and a list of \"models\"");
    }
    for (JsonNode entry : root.path("models")) {
      String name = text(entry, "name");
      Model model =
          entry.has("file")
              ? Model.alloy(file.resolveSibling(text(entry, "file")))
              : Model.tla(
                  file.resolveSibling(text(entry, "module")),
                  file.resolveSibling(text(entry, "config")));
      if (models.put(name, model.named(name).expecting(new Expectation((ObjectNode) entry)))
          != null) {
        throw CheckerException.input(file + ": two models are named " + name);
      }
    }
  }

  /** Returns the models that come with Lockstep. */
  public static synchronized BundledModels load() {
    if (bundled == null) {
      bundled =
          read(
              ResourceFolder.containing(
                      BundledModels.class.getResource("/dev/lockstep/specs/" + RECORD))
                  .resolve(RECORD));
    }
    return bundled;
  }

  /**
   * Returns the models that a record lists. Their paths are relative to it.
   *
   * @throws CheckerException if the record is malformed
   */
  public static BundledModels read(Path record) {
    return new BundledModels(record);
  }

  /**
   * Returns the models in the order of the record.
   *
   * @throws CheckerException if there are none, since checking nothing must not pass
   */
  public List<Model> all() {
    if (models.isEmpty()) {
      throw CheckerException.input(file + " lists no models");
    }
    return List.copyOf(models.values());
  }

  /**
   * Returns a model by name.
   *
   * @throws CheckerException if there is no such model
   */
  public Model get(String name) {
    Model model = models.get(name);
    if (model == null) {
      throw CheckerException.input("There is no model " + name + " among " + models.keySet());
    }
    return model;
  }

  /** Returns the folder of the record and its models. For a jar, it is a temporary copy. */
  public Path folder() {
    return requireNonNull(file.toAbsolutePath().getParent());
  }

  /**
   * Rewrites the record with the results of checking its models, and returns it as it now is. An
   * entry stays as it was if its model has an error, is vacuous, misses an {@code expect}, or has
   * another TLC verdict than the one on record.
   */
  public BundledModels record(List<Result> results) {
    ObjectNode root = JSON.createObjectNode().put("version", VERSION);
    ArrayNode entries = root.putArray("models");
    for (Model model : models.values()) {
      List<Result> own =
          results.stream().filter(result -> result.model().equals(model.name())).toList();
      entries.add(model.expectation().orElseThrow().updated(own));
    }
    DefaultIndenter lines = new DefaultIndenter("  ", "\n");
    DefaultPrettyPrinter layout =
        new DefaultPrettyPrinter(
                Separators.createDefaultInstance()
                    .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                    .withArrayEmptySeparator(""))
            .withObjectIndenter(lines)
            .withArrayIndenter(lines);
    try {
      Files.writeString(file, JSON.writer(layout).writeValueAsString(root) + "\n");
    } catch (IOException e) {
      throw CheckerException.failure("Could not write " + file + ": " + e);
    }
    return read(file);
  }

  private String text(JsonNode entry, String key) {
    if (!entry.path(key).isTextual()) {
      throw CheckerException.input(file + ": \"" + key + "\" is missing from " + entry);
    }
    return entry.path(key).asText();
  }
}
