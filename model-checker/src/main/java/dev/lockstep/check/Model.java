package dev.lockstep.check;

import static java.util.Objects.requireNonNull;

import dev.lockstep.check.internal.source.SourceFiles;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Something to check: a TLA+ module with a TLC configuration, or an Alloy file. A model is
 * immutable, and its files are read each time that it is checked.
 */
public final class Model {
  /** How a model departs from its files. No commands stands for all of them. */
  private record Choices(
      List<Path> libraries, Map<String, String> constants, List<String> commands) {
    static final Choices NONE = new Choices(List.of(), Map.of(), List.of());
  }

  private final String name;
  private final Path file;
  private final @Nullable Path config;
  private final Choices choices;
  private final @Nullable Expectation expectation;

  private Model(
      String name,
      Path file,
      @Nullable Path config,
      Choices choices,
      @Nullable Expectation expectation) {
    this.name = requireNonNull(name);
    this.file = file;
    this.config = config;
    this.choices = choices;
    this.expectation = expectation;
  }

  /** Returns a TLC model, named after its module. It may use the modules in the same folder. */
  public static Model tla(Path module, Path config) {
    return new Model(SourceFiles.stem(module), module, requireNonNull(config), Choices.NONE, null);
  }

  /** Returns a TLC model whose configuration is the {@code .cfg} file of the same name. */
  public static Model tla(Path module) {
    return tla(module, SourceFiles.namesake(module, ".cfg"));
  }

  /**
   * Returns a TLC model, named after its configuration. Its module has the same name, or else is
   * the one {@code .tla} file that a comment in the configuration names.
   */
  public static Model configuredBy(Path config) {
    return tla(ModelFinder.moduleOf(config), config).named(SourceFiles.stem(config));
  }

  /**
   * Returns an Alloy model, named after its file, which may be Markdown with {@code alloy} blocks.
   */
  public static Model alloy(Path file) {
    return new Model(SourceFiles.stem(file), file, null, Choices.NONE, null);
  }

  /**
   * Returns the models in and below a folder, named by their paths in it: each {@code .cfg}, and
   * each {@code .als} or Alloy {@code .md} that has a command. Hidden files and folders are left
   * out. Where there is a {@link ModelRecord}, the models must match it, so one that it does not
   * list fails.
   *
   * @throws CheckerException if the folder or a record cannot be read
   */
  public static List<Model> allIn(Path folder) {
    return ModelFinder.allIn(folder);
  }

  /** Returns this model under another name. */
  public Model named(String newName) {
    return new Model(newName, file, config, choices, expectation);
  }

  /**
   * Returns this model with one more folder in which to look for modules, after its own. For TLA+,
   * it may be a jar.
   */
  public Model withLibrary(Path library) {
    return withLibraries(List.of(library));
  }

  /**
   * Returns this TLC model with another value for a constant or a definition. A recorded result
   * applies only as long as every value is the one in the configuration.
   *
   * @param value a constant TLA+ expression such as {@code 1..3}, or a literal as a configuration
   *     has it, such as <code>{p1, p2}</code>, in which an undefined name is a model value
   */
  public Model withConstant(String constant, String value) {
    if (config == null) {
      throw new IllegalArgumentException(name + " is an Alloy model, which has no constants");
    }
    if (!constant.matches("\\w*[A-Za-z]\\w*") || value.isBlank()) {
      throw new IllegalArgumentException(
          "A constant needs a name and a value, not " + constant + "=" + value);
    }
    Map<String, String> constants = new HashMap<>(constants());
    constants.put(constant, value.strip());
    return with(new Choices(libraries(), Map.copyOf(constants), commands()));
  }

  /** Returns this Alloy model with only some of its commands to be run. */
  public Model withCommands(String... names) {
    if (config != null || names.length == 0) {
      throw new IllegalArgumentException("Expected an Alloy model and at least one command");
    }
    return with(new Choices(libraries(), constants(), List.of(names)));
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

  /** Returns the folders and jars in which modules are sought after the model's own. */
  public List<Path> libraries() {
    return choices.libraries();
  }

  @Override
  public String toString() {
    return name;
  }

  Model withLibraries(List<Path> folders) {
    List<Path> libraries = Stream.concat(libraries().stream(), folders.stream()).toList();
    return with(new Choices(libraries, constants(), commands()));
  }

  /** Returns the constants that have other values than in the configuration. */
  public Map<String, String> constants() {
    return choices.constants();
  }

  List<String> commands() {
    return choices.commands();
  }

  Model expecting(Expectation recorded) {
    return new Model(name, file, config, choices, recorded);
  }

  Optional<Expectation> expectation() {
    return Optional.ofNullable(expectation);
  }

  private Model with(Choices newChoices) {
    return new Model(name, file, config, newChoices, expectation);
  }
}
