package dev.lockstep.cli;

import dev.lockstep.check.BundledModels;
import dev.lockstep.check.Checker;
import dev.lockstep.check.Model;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code lockstep check}. */
@Command(
    name = "check",
    description =
        "Checks the bundled models against their recorded results, or your own TLA+ and Alloy files.",
    footer = {
      "  lockstep check                              The bundled models",
      "  lockstep check Gate.tla                     With Gate.cfg beside it",
      "  lockstep check Gate.tla --config Wide.cfg   With another configuration",
      "  lockstep check gate.als --format json       Every command of an Alloy file",
      "  lockstep check models/                      Every model in a folder",
      "  lockstep check --record specs/models.json   Update the recorded results"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CheckCommand implements Callable<Integer> {
  private static final String RECORD = "models.json";

  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "FILE|DIR",
      description = "A .tla or .als file, a models.json, or a folder of them.")
  private List<Path> paths = new ArrayList<>();

  @Option(
      names = "--config",
      paramLabel = "CFG",
      description = "The TLC configuration for one .tla file (default: the .cfg of the same name).")
  private @Nullable Path config;

  @Option(
      names = "--record",
      paramLabel = "FILE",
      description = "Check the models that a models.json lists, and rewrite its results.")
  private @Nullable Path record;

  @Mixin private final Output output = new Output();
  @Mixin private final CacheOption cache = new CacheOption();

  @Override
  public Integer call() {
    Checker checker = cache.checker();
    CheckRun run;
    try (ProgressLine progress = output.progress()) {
      run =
          CheckRun.of(
              checker, record == null ? models() : rerecorded(record, checker, progress), progress);
    }
    output.print(run::print, run::json, () -> List.of(run.junit()));
    return run.exitCode().code();
  }

  private List<Model> rerecorded(Path file, Checker checker, ProgressLine progress) {
    if (!paths.isEmpty() || config != null) {
      throw usage("--record takes no other files");
    }
    BundledModels before = BundledModels.read(file);
    return before.record(CheckRun.of(checker, before.all(), progress).results()).all();
  }

  private List<Model> models() {
    if (config != null) {
      if (paths.size() != 1 || !extension(paths.get(0)).equals("tla")) {
        throw usage("--config needs exactly one .tla file");
      }
      return List.of(Model.tla(paths.get(0), config));
    }
    if (paths.isEmpty()) {
      return BundledModels.load().all();
    }
    return paths.stream().flatMap(path -> modelsAt(path).stream()).toList();
  }

  private List<Model> modelsAt(Path path) {
    if (Files.isDirectory(path)) {
      List<Model> models =
          Files.exists(path.resolve(RECORD))
              ? BundledModels.read(path.resolve(RECORD)).all()
              : Model.allIn(path);
      if (models.isEmpty()) {
        throw usage(path + " holds no .cfg file, and no .als file with a command");
      }
      return models;
    }
    return switch (extension(path)) {
      case "tla" -> List.of(Model.tla(path));

      case "als" -> List.of(Model.alloy(path));
      case "json" -> BundledModels.read(path).all();
      default ->
          throw usage(
              path
                  + (Files.exists(path)
                      ? " is not a .tla, .als or .json file"
                      : ": no such file or folder"));
    };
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
