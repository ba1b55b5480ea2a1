package dev.lockstep.conformance.internal.generic;

import dev.lockstep.check.Model;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.CRC32C;

/** What a saved trace says of its specification, and the way back to that. */
public final class SpecOrigin {
  private static final String SPEC = "spec";
  private static final String FOLDER = "folder";
  private static final String DIGEST = "digest";
  private static final String CONFIG = "config";
  private static final String GUARDS = "guards";
  private static final String CONSTANT = "constant.";
  private static final String LIBRARY = "library.";

  private SpecOrigin() {}

  /** The module's path is from the working folder, and the other paths are from the module's. */
  static Map<String, String> of(Spec spec) {
    Model model = spec.model();
    Path here = Path.of("").toAbsolutePath();
    Path module = model.file().toAbsolutePath().normalize();
    Path folder = module.resolveSibling("");
    Map<String, String> keys = new TreeMap<>();
    keys.put(SPEC, relative(here, module));
    keys.put(FOLDER, here.toString());
    keys.put(DIGEST, digest(module));
    keys.put(CONFIG, relative(folder, model.config().orElseThrow()));
    model.constants().forEach((name, value) -> keys.put(CONSTANT + name, value));
    for (int i = 0; i < model.libraries().size(); i++) {
      keys.put(LIBRARY + i, relative(folder, model.libraries().get(i)));
    }
    if (!spec.terms().guards()) {
      keys.put(GUARDS, "off");
    }
    return keys;
  }

  public static boolean hasGuards(Map<String, String> keys) {
    return !keys.containsKey(GUARDS);
  }

  /**
   * Returns the model that a trace names, if it names one. Its module is sought from the working
   * folder, from the trace's folder and those above, and from the folder that it was found in. An
   * unchanged one comes first.
   */
  public static Optional<Model> find(Map<String, String> keys, Path trace) {
    String written = keys.get(SPEC);
    if (written == null) {
      return Optional.empty();
    }
    List<Path> folders = new ArrayList<>(List.of(Path.of("")));
    for (Path above = trace.toAbsolutePath().normalize().getParent();
        above != null;
        above = above.getParent()) {
      folders.add(above);
    }
    folders.add(Path.of(keys.getOrDefault(FOLDER, "")));
    List<Path> found =
        folders.stream()
            .map(folder -> folder.resolve(written).normalize())
            .filter(Files::isRegularFile)
            .toList();
    Path module =
        found.stream()
            .filter(file -> digest(file).equals(keys.get(DIGEST)))
            .findFirst()
            .or(() -> found.stream().findFirst())
            .orElse(Path.of(written));
    Model model =
        keys.containsKey(CONFIG)
            ? Model.tla(module, module.resolveSibling(keys.get(CONFIG)).normalize())
            : Model.tla(module);
    for (Map.Entry<String, String> key : new TreeMap<>(keys).entrySet()) {
      if (key.getKey().startsWith(CONSTANT)) {
        model = model.withConstant(key.getKey().substring(CONSTANT.length()), key.getValue());
      } else if (key.getKey().startsWith(LIBRARY)) {
        model = model.withLibrary(module.resolveSibling(key.getValue()).normalize());
      }
    }
    return Optional.of(model);
  }

  private static String relative(Path folder, Path file) {
    Path whole = file.toAbsolutePath().normalize();
    return (Objects.equals(folder.getRoot(), whole.getRoot()) ? folder.relativize(whole) : whole)
        .toString()
        .replace(File.separatorChar, '/');
  }

  private static String digest(Path file) {
    try {
      CRC32C sum = new CRC32C();
      sum.update(Files.readAllBytes(file));
      return Long.toHexString(sum.getValue());
    } catch (IOException e) {
      return "";
    }
  }
}
