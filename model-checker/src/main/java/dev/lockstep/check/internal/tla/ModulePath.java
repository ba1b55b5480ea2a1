package dev.lockstep.check.internal.tla;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.internal.source.Source;
import dev.lockstep.check.internal.source.SourceFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Where modules are sought: the model's own folder, and then its libraries, which are folders or
 * jars.
 */
final class ModulePath {
  /** Every TLC has these, with Java code that belongs to its own text of them. */
  static final Set<String> STANDARD =
      Set.of(
          "Naturals",
          "Integers",
          "Reals",
          "Sequences",
          "FiniteSets",
          "Bags",
          "RealTime",
          "TLC",
          "Randomization",
          "Toolbox");

  private static final Pattern IN_JAR =
      Pattern.compile("(?:tla2sany/StandardModules/)?(\\w+)\\.tla");

  /**
   * A module that was found.
   *
   * @param java the jar or folder that holds Java code which may override its operators
   */
  record Found(Source source, boolean inJar, Optional<Path> java) {}

  private final List<Function<String, Optional<Found>>> places = new ArrayList<>();

  ModulePath(Path root, List<Path> libraries) {
    places.add(inFolder(root.resolveSibling("")));
    libraries.forEach(library -> places.add(isJar(library) ? inJar(library) : inFolder(library)));
  }

  static boolean isJar(Path library) {
    if (!Files.exists(library)) {
      throw CheckerException.input(
          library
              + ": no such "
              + (SourceFiles.extension(library).equals(".jar") ? "file" : "folder"));
    }
    return !Files.isDirectory(library);
  }

  Optional<Found> find(String module) {
    return places.stream().flatMap(place -> place.apply(module).stream()).findFirst();
  }

  static Found read(Path file) {
    Optional<Path> java =
        Optional.of(file.toAbsolutePath().resolveSibling(""))
            .filter(folder -> Files.exists(SourceFiles.namesake(file, ".class")));
    return new Found(Source.read(file), false, java);
  }

  private static Function<String, Optional<Found>> inFolder(Path folder) {
    Predicate<String> mayBeAFile = listing(folder);
    return module ->
        Optional.of(module + ".tla")
            .filter(mayBeAFile)
            .map(name -> SourceFiles.namesake(folder.resolve(name), ".tla"))
            .filter(Files::isRegularFile)
            .map(ModulePath::read);
  }

  /** Listing a folder once is far quicker than looking in it for every word. */
  private static Predicate<String> listing(Path folder) {
    try {
      Set<String> names =
          SourceFiles.list(folder.toAbsolutePath()).stream()
              .map(file -> String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT))
              .collect(Collectors.toSet());
      return name -> names.contains(name.toLowerCase(Locale.ROOT));
    } catch (CheckerException unlistable) {
      return name -> true;
    }
  }

  private static Function<String, Optional<Found>> inJar(Path jar) {
    Map<String, Found> modules = new HashMap<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      Optional<Path> java =
          Optional.of(jar)
              .filter(unused -> zip.stream().anyMatch(entry -> entry.getName().endsWith(".class")));
      for (ZipEntry entry : Collections.list(zip.entries())) {
        Matcher name = IN_JAR.matcher(entry.getName());
        if (name.matches() && !STANDARD.contains(name.group(1))) {
          Path shown = jar.resolve(entry.getName());
          modules.put(
              name.group(1),
              new Found(
                  new Source(
                      shown, SourceFiles.text(shown, zip.getInputStream(entry).readAllBytes())),
                  true,
                  java));
        }
      }
    } catch (IOException e) {
      throw CheckerException.input(
          jar + ": not a folder, nor a jar that can be read (" + e.getMessage() + ")");
    }
    return module -> Optional.ofNullable(modules.get(module));
  }
}
