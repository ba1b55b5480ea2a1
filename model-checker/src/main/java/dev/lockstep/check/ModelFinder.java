package dev.lockstep.check;

import dev.lockstep.check.internal.alloy.AlloySources;
import dev.lockstep.check.internal.alloy.Literate;
import dev.lockstep.check.internal.source.Source;
import dev.lockstep.check.internal.source.SourceFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Finds the models in a tree of folders, and names them by their paths in it. */
final class ModelFinder {
  private static final Pattern MODULE_FILE = Pattern.compile("\\w+\\.tla\\b");
  private static final Pattern ALLOY_COMMAND = Pattern.compile("\\b(run|check)\\b");

  private ModelFinder() {}

  static List<Model> allIn(Path folder) {
    Path record = folder.resolve(ModelRecord.FILE);
    return Files.exists(record)
        ? ModelRecord.read(record).includingUnlisted(List.of()).all()
        : scan(folder, ModelFinder::allIn);
  }

  /** Leaves out any folder below that has a record of its own. */
  static List<Model> unrecordedIn(Path folder) {
    return scan(
        folder,
        below -> Files.exists(below.resolve(ModelRecord.FILE)) ? List.of() : unrecordedIn(below));
  }

  /** Returns the module of the same name, or else the one module that the file's comments name. */
  static Path moduleOf(Path config) {
    Path namesake = SourceFiles.namesake(config, ".tla");
    if (Files.exists(namesake)) {
      return namesake;
    }
    List<Path> named =
        MODULE_FILE
            .matcher(SourceFiles.read(config))
            .results()
            .map(MatchResult::group)
            .distinct()
            .map(config::resolveSibling)
            .filter(Files::exists)
            .toList();
    return named.size() == 1 ? named.get(0) : namesake;
  }

  private static List<Model> scan(Path folder, Function<Path, List<Model>> below) {
    List<Model> models = new ArrayList<>();
    for (Path file : SourceFiles.list(folder)) {
      String name = file.getFileName().toString();
      String extension = SourceFiles.extension(file);
      if (name.startsWith(".") || leadsBack(file)) {
        continue;
      }
      if (Files.isDirectory(file)) {
        below.apply(file).forEach(model -> models.add(model.named(name + "/" + model.name())));
      } else if (extension.equals(".cfg")) {
        models.add(Model.configuredBy(file));
      } else if (isAlloyModel(file)) {
        boolean nameTaken =
            Files.exists(SourceFiles.namesake(file, ".cfg"))
                || (extension.equals(".md") && Files.exists(SourceFiles.namesake(file, ".als")));
        models.add(nameTaken ? Model.alloy(file).named(name) : Model.alloy(file));
      }
    }
    return List.copyOf(models);
  }

  /**
   * As for Alloy itself, Markdown needs a header to be a model, which spares a README with an
   * example in it.
   */
  private static boolean isAlloyModel(Path file) {
    String extension = SourceFiles.extension(file);
    if (!extension.equals(".als") && !(extension.equals(".md") && opensWithHeader(file))) {
      return false;
    }
    return ALLOY_COMMAND.matcher(AlloySources.code(Literate.code(Source.read(file)))).find();
  }

  private static boolean opensWithHeader(Path file) {
    try {
      return SourceFiles.read(file).startsWith("---");
    } catch (CheckerException notText) {
      return false;
    }
  }

  /** Tells whether this is a link to a folder that the walk is already in. */
  private static boolean leadsBack(Path file) {
    if (!Files.isSymbolicLink(file)) {
      return false;
    }
    for (Path above = file.toAbsolutePath().getParent(); above != null; above = above.getParent()) {
      if (SourceFiles.same(above, file)) {
        return true;
      }
    }
    return false;
  }
}
