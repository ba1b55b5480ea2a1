package dev.lockstep.check;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Something to check: a TLA+ module with a TLC configuration, or an Alloy file. */
public final class Model {
  private static final Pattern ALLOY_COMMENT =
      Pattern.compile("(?s:/\\*.*?\\*/)|//.*|--.*|\".*?\"");
  private static final Pattern ALLOY_COMMAND = Pattern.compile("\\b(run|check)\\b");

  private final String name;
  private final Path file;
  private final @Nullable Path config;
  private final @Nullable Expectation expectation;

  private Model(String name, Path file, @Nullable Path config, @Nullable Expectation expectation) {
    this.name = requireNonNull(name);
    this.file = file;
    this.config = config;
    this.expectation = expectation;
  }

  /** Returns a TLC model, named after its module. It may use the modules in the same folder. */
  public static Model tla(Path module, Path config) {
    return new Model(SourceFiles.stem(module), module, requireNonNull(config), null);
  }

  /** Returns a TLC model whose configuration is the {@code .cfg} file of the same name. */
  public static Model tla(Path module) {
    return tla(module, module.resolveSibling(SourceFiles.stem(module) + ".cfg"));
  }

  /** Returns an Alloy model, named after its file. */
  public static Model alloy(Path file) {
    return new Model(SourceFiles.stem(file), file, null, null);
  }

  /**
   * Returns the models in and below a folder, named by their paths in it: each {@code .cfg} with
   * the module of the same name, and each {@code .als} that has a command. Hidden files and folders
   * are left out.
   *
   * @throws CheckerException if the folder cannot be read
   */
  public static List<Model> allIn(Path folder) {
    List<Model> models = new ArrayList<>();
    for (Path file : SourceFiles.list(folder)) {
      String name = file.getFileName().toString();
      String stem = SourceFiles.stem(file);
      String lowerCase = name.toLowerCase(Locale.ROOT);
      if (name.startsWith(".")) {
        continue;
      }
      if (Files.isDirectory(file)) {
        allIn(file).forEach(model -> models.add(model.named(name + "/" + model.name)));
      } else if (lowerCase.endsWith(".cfg")) {
        models.add(tla(file.resolveSibling(stem + ".tla"), file));
      } else if (lowerCase.endsWith(".als") && hasCommand(SourceFiles.read(file))) {
        models.add(alloy(file));
      }
    }
    return List.copyOf(models);
  }

  /** Returns this model under another name. */
  public Model named(String newName) {
    return new Model(newName, file, config, expectation);
  }

  public String name() {
    return name;
  }

  /** Returns the TLA+ module or the Alloy file. */
  public Path file() {
    return file;
  }

  /** Returns the TLC configuration, which an Alloy model lacks. */
  public Optional<Path> config() {
    return Optional.ofNullable(config);
  }

  @Override
  public String toString() {
    return name;
  }

  Model expecting(Expectation recorded) {
    return new Model(name, file, config, recorded);
  }

  Optional<Expectation> expectation() {
    return Optional.ofNullable(expectation);
  }

  private static boolean hasCommand(String alloy) {
    return ALLOY_COMMAND.matcher(ALLOY_COMMENT.matcher(alloy).replaceAll(" ")).find();
  }
}
