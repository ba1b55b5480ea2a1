package dev.lockstep.cli.internal.device;

import dev.lockstep.check.Checker;
import dev.lockstep.check.Model;
import dev.lockstep.conformance.tools.Specification;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that go with a TLA+ specification of the user's own. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class ModelFileOptions {
  private static final int MOST_STATES = 100_000;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--config",
      paramLabel = "CFG",
      description = "The specification's TLC configuration (default: the .cfg of the same name).")
  private @Nullable Path config;

  @Option(
      names = "--constant",
      paramLabel = "NAME=VALUE",
      description = "Another value for one of its constants. May be repeated.")
  private Map<String, String> constants = new LinkedHashMap<>();

  @Option(
      names = "--library",
      paramLabel = "DIR|JAR",
      description = "Another folder or jar of its modules. May be repeated.")
  private List<Path> libraries = new ArrayList<>();

  @Option(
      names = "--max-states",
      paramLabel = "N",
      description =
          "The most states of it to explore (default: 100,000). conform simulates a larger one.")
  private @Nullable Integer states;

  /** Returns whether a name is that of a module or a configuration. */
  public static boolean isModelFile(String name) {
    return name.matches("(?is).*\\.(tla|cfg)");
  }

  /** Returns the model of a .tla or .cfg file. */
  public Model model(Path file) {
    require(isModelFile(file.toString()), file + " is not a .tla or .cfg file");
    require(Files.exists(file), file + ": no such file");
    boolean isConfig = file.toString().matches("(?is).*\\.cfg");
    require(config == null || !isConfig, "--config goes with a .tla file");
    return isConfig
        ? Model.configuredBy(file)
        : config == null ? Model.tla(file) : Model.tla(file, config);
  }

  /** Reads a model, with the constants and libraries that are given. */
  public Specification open(Model plain, Checker checker, boolean guards) {
    require(states == null || states > 0, "--max-states starts at 1");
    Model model = plain;
    for (Path library : libraries) {
      model = model.withLibrary(library);
    }
    try {
      for (Map.Entry<String, String> constant : constants.entrySet()) {
        model = model.withConstant(constant.getKey(), constant.getValue());
      }
    } catch (IllegalArgumentException e) {
      throw new ParameterException(command.commandLine(), String.valueOf(e.getMessage()), e);
    }
    return new Specification(
        model, checker, guards, Objects.requireNonNullElse(states, MOST_STATES));
  }

  /** Refuses these options, since no specification is named. */
  void requireNone() {
    require(
        config == null && constants.isEmpty() && libraries.isEmpty() && states == null,
        "--config, --constant, --library and --max-states need a specification of your own");
  }

  private void require(boolean condition, String complaint) {
    if (!condition) {
      throw new ParameterException(command.commandLine(), complaint);
    }
  }
}
