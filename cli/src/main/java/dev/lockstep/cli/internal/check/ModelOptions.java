package dev.lockstep.cli.internal.check;

import dev.lockstep.check.BundledModels;
import dev.lockstep.check.Checker;
import dev.lockstep.check.CheckerException;
import dev.lockstep.check.Model;
import dev.lockstep.check.ModelRecord;
import dev.lockstep.conformance.Scope;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The arguments that say what {@code check} is to check. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class ModelOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Parameters(
      paramLabel = "FILE|DIR",
      description = "A .tla, .cfg, .als or .md file, a models.json, or a folder of them.")
  private List<Path> paths = new ArrayList<>();

  @Option(
      names = "--config",
      paramLabel = "CFG",
      description = "The TLC configuration for one .tla file (default: the .cfg of the same name).")
  private @Nullable Path config;

  @Option(
      names = "--library",
      paramLabel = "DIR|JAR",
      description =
          "Another folder of TLA+ or Alloy modules, or a jar of TLA+ modules. May be repeated.")
  private List<Path> libraries = new ArrayList<>();

  @Option(
      names = "--only",
      paramLabel = "NAME",
      description =
          "A model, an Alloy command or model:command; * matches anything. May be repeated.")
  private List<String> only = new ArrayList<>();

  @Option(
      names = "--constant",
      paramLabel = "NAME=VALUE",
      description = "Another value for a TLA+ constant, such as 3, {a,b} or 1..5. May be repeated.")
  private Map<String, String> constants = new LinkedHashMap<>();

  @Mixin private final ScopeOption bounds = new ScopeOption();

  public List<Model> chosen(Checker checker) {
    return narrow(
        paths.isEmpty() && config == null
            ? BundledModels.load().all().stream().map(bounds.scope()::applyTo).toList()
            : named(),
        checker);
  }

  /** Returns the record that goes with the one file or folder, with any new models entered. */
  public ModelRecord record() {
    if (paths.size() != 1) {
      throw usage("--record needs one file or folder");
    }
    Path path = paths.get(0);
    if (isRecord(path)) {
      return Files.exists(path)
          ? ModelRecord.read(path)
          : ModelRecord.readOrBegin(path).includingUnlisted(libraries);
    }
    if (Files.isDirectory(path)) {
      return ModelRecord.readOrBegin(path.resolve(ModelRecord.FILE)).includingUnlisted(libraries);
    }
    if (!Files.exists(path) || (config != null && !Files.exists(config))) {
      throw usage((Files.exists(path) ? config : path) + ": no such file or folder");
    }
    Model model = withLibraries(named().get(0));
    return ModelRecord.readOrBegin(path.resolveSibling(ModelRecord.FILE))
        .including(
            List.of(config == null ? model : model.named(Model.configuredBy(config).name())));
  }

  /** Returns the models of that record that the arguments stand for. */
  public List<Model> chosenFrom(ModelRecord record, Checker checker) {
    Path path = paths.get(0);
    boolean whole = config == null && (isRecord(path) || Files.isDirectory(path));
    return narrow(whole ? record.all() : record.find(named().get(0)).stream().toList(), checker);
  }

  public boolean departsFromTheFiles() {
    return !constants.isEmpty();
  }

  /** Returns the files and folders that the models are in, as far as they can be told just now. */
  public List<Path> places() {
    if (paths.isEmpty()) {
      throw usage("--watch needs a file or folder");
    }
    List<Path> places = new ArrayList<>(paths);
    places.addAll(libraries);
    try {
      for (Model model : named()) {
        places.add(model.file());
        model.config().ifPresent(places::add);
        places.addAll(model.libraries());
      }
      return places;
    } catch (CheckerException | ParameterException reportedByTheCheck) {
      return places;
    }
  }

  private List<Model> narrow(List<Model> all, Checker checker) {
    if (!paths.isEmpty() && !bounds.scope().equals(Scope.DEFAULT)) {
      throw usage("--scope is for the bundled models; for files, use --constant");
    }
    if (!constants.isEmpty() && all.stream().allMatch(model -> model.config().isEmpty())) {
      throw usage("--constant is for TLC models, and there is none");
    }
    try {
      return ModelNames.select(
          all.stream().map(this::withLibraries).map(this::withConstants).toList(), only, checker);
    } catch (IllegalArgumentException e) {
      throw usage(String.valueOf(e.getMessage()));
    }
  }

  private Model withLibraries(Model plain) {
    Model model = plain;
    for (Path library : libraries) {
      model = model.withLibrary(library);
    }
    return model;
  }

  private Model withConstants(Model plain) {
    Model model = plain;
    for (Map.Entry<String, String> constant : constants.entrySet()) {
      model =
          plain.config().isPresent()
              ? model.withConstant(constant.getKey(), constant.getValue())
              : model;
    }
    return model;
  }

  private List<Model> named() {
    if (config == null) {
      return paths.stream().flatMap(path -> modelsAt(path).stream()).toList();
    }
    if (paths.size() != 1 || !extension(paths.get(0)).equals("tla")) {
      throw usage("--config needs exactly one .tla file");
    }
    return List.of(Model.tla(paths.get(0), config));
  }

  private List<Model> modelsAt(Path path) {
    if (Files.isDirectory(path)) {
      List<Model> models = Model.allIn(path);
      if (models.isEmpty()) {
        throw usage(path + " holds no .cfg file, and no .als file with a command");
      }
      return models;
    }
    return switch (extension(path)) {
      case "tla" -> List.of(Model.tla(path));
      case "cfg" -> List.of(Model.configuredBy(path));
      case "als", "md" -> List.of(Model.alloy(path));
      case "json" -> ModelRecord.read(path).all();
      default ->
          throw usage(
              path
                  + (Files.exists(path)
                      ? " is not a .tla, .cfg, .als, .md or .json file"
                      : ": no such file or folder"));
    };
  }

  private static boolean isRecord(Path path) {
    return extension(path).equals("json") && !Files.isDirectory(path);
  }

  private static String extension(Path path) {
    String name = path.toString();
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  private ParameterException usage(String message) {
    return new ParameterException(command.commandLine(), message);
  }
}
