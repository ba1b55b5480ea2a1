package dev.lockstep.check;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The models listed in a {@code models.json}, each of which must match its recorded results. */
public final class ModelRecord {
  /** The name that a folder's record has. */
  public static final String FILE = "models.json";

  private static final int VERSION = 1;

  private final Path file;
  private final ObjectNode root;
  private final Map<String, Model> models = new LinkedHashMap<>();

  private ModelRecord(Path file, JsonNode content, boolean bundled) {
    this.file = file;
    if (content.path("version").asInt() != VERSION || !content.path("models").isArray()) {
      throw CheckerException.input(
          file + ": expected \"version\": " + VERSION + " and a list of \"models\"");
    }
    root = (ObjectNode) content;
    for (JsonNode entry : root.path("models")) {
      Model model =
          modelOf(entry)
              .expecting(
                  new Expectation((ObjectNode) entry, texts(entry, "neverTaken"), file, bundled));
      if (models.put(model.name(), model) != null) {
        throw CheckerException.input(file + ": two models are named " + model);
      }
    }
  }

  /**
   * Reads a record. The paths in it are relative to it.
   *
   * @throws CheckerException if it is missing or malformed
   */
  public static ModelRecord read(Path file) {
    return new ModelRecord(file, JsonFiles.read(file), false);
  }

  /** Reads a record, or begins one if there is no such file. Only {@link #record} writes it. */
  public static ModelRecord readOrBegin(Path file) {
    if (Files.exists(file)) {
      return read(file);
    }
    ObjectNode empty = JsonNodeFactory.instance.objectNode().put("version", VERSION);
    empty.putArray("models");
    return new ModelRecord(file, empty, false);
  }

  static ModelRecord bundled(Path folder) {
    return new ModelRecord(folder.resolve(FILE), JsonFiles.read(folder.resolve(FILE)), true);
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

  /** Returns the listed model that has the same files as another. */
  public Optional<Model> find(Model other) {
    return models.values().stream()
        .filter(model -> relative(model.file()).equals(relative(other.file())))
        .filter(
            model -> model.config().map(this::relative).equals(other.config().map(this::relative)))
        .findFirst();
  }

  /** Returns the folder of the record and its models. For a jar, it is a temporary copy. */
  public Path folder() {
    return requireNonNull(file.toAbsolutePath().getParent());
  }

  /** Returns this record with an entry, as yet without results, for each model that it lacks. */
  public ModelRecord including(List<Model> others) {
    ModelRecord grown = this;
    for (Model model : others) {
      if (grown.find(model).isEmpty()) {
        ObjectNode content = grown.root.deepCopy();
        content.withArrayProperty("models").add(grown.entryFor(model));
        grown = new ModelRecord(file, content, false);
      }
    }
    return grown;
  }

  /**
   * Returns this record with an entry for each other model in and below its folder, which may use
   * these libraries.
   */
  public ModelRecord includingUnlisted(List<Path> libraries) {
    Path folder = file.resolveSibling("");
    List<String> configs =
        models.values().stream()
            .flatMap(model -> model.config().stream())
            .map(this::relative)
            .toList();
    return including(
        ModelFinder.unrecordedIn(folder).stream()
            .filter(model -> model.config().map(this::relative).filter(configs::contains).isEmpty())
            .map(model -> model.withLibraries(libraries))
            .toList());
  }

  /**
   * Writes the record with the results of checking its models, and returns those results as it now
   * judges them. An entry stays as it was if its model has an error, is vacuous, misses an {@code
   * expect}, or has another TLC verdict than the one on record.
   *
   * @throws CheckerException if a result is not that of a whole model as this record lists it
   */
  public List<Result> record(List<Result> results) {
    for (Result result : results) {
      if (result.partial()) {
        throw CheckerException.input(
            "Cannot record "
                + result.name()
                + " from a simulation, other constants or only some of its commands");
      }
      get(result.model());
    }
    ObjectNode content = root.deepCopy();
    ArrayNode entries = content.putArray("models");
    List<Result> judged = new ArrayList<>();
    for (Model model : models.values()) {
      List<Result> own =
          results.stream()
              .filter(result -> result.model().equals(model.name()))
              .map(Result::unjudged)
              .toList();
      ObjectNode entry = model.expectation().orElseThrow().updated(own);
      entries.add(entry);
      judged.addAll(new Expectation(entry, List.of(), file, false).judgeAll(own));
    }
    JsonFiles.write(file, content);
    return List.copyOf(judged);
  }

  private Model modelOf(JsonNode entry) {
    String name = text(entry, "name");
    Model model =
        entry.has("file")
            ? Model.alloy(file.resolveSibling(text(entry, "file")))
            : Model.tla(
                file.resolveSibling(text(entry, "module")),
                file.resolveSibling(text(entry, "config")));
    return model
        .named(name)
        .withLibraries(texts(entry, "libraries").stream().map(file::resolveSibling).toList());
  }

  private List<String> texts(JsonNode entry, String key) {
    JsonNode list = entry.path(key);
    if (!list.isMissingNode()
        && !(list.isArray() && list.valueStream().allMatch(JsonNode::isTextual))) {
      throw CheckerException.input(
          file + ": \"" + key + "\" of " + text(entry, "name") + " must be a list of strings");
    }
    return list.valueStream().map(JsonNode::asText).toList();
  }

  private ObjectNode entryFor(Model model) {
    String name = model.name();
    for (int repeat = 2; models.containsKey(name); repeat++) {
      name = model.name() + "#" + repeat;
    }
    ObjectNode entry = root.objectNode().put("name", name);
    entry.put(model.config().isPresent() ? "module" : "file", relative(model.file()));
    model.config().ifPresent(config -> entry.put("config", relative(config)));
    model
        .libraries()
        .forEach(library -> entry.withArrayProperty("libraries").add(relative(library)));
    return entry;
  }

  private String relative(Path path) {
    return folder()
        .normalize()
        .relativize(path.toAbsolutePath().normalize())
        .toString()
        .replace(File.separatorChar, '/');
  }

  private String text(JsonNode entry, String key) {
    if (!entry.path(key).isTextual()) {
      throw CheckerException.input(file + ": \"" + key + "\" is missing from " + entry);
    }
    return entry.path(key).asText();
  }
}
