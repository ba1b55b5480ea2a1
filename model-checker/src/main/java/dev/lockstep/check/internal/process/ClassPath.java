package dev.lockstep.check.internal.process;

import static java.util.stream.Collectors.joining;

import dev.lockstep.check.CheckerException;
import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;

/** Finds code on disk, since {@code java.class.path} says little under a build tool. */
public final class ClassPath {
  private ClassPath() {}

  /** Returns the jar or folder that a class came from. */
  public static Path of(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw CheckerException.failure("Cannot locate the code of " + type.getName());
    }
  }

  static String join(List<Path> entries) {
    return entries.stream().map(Path::toString).collect(joining(File.pathSeparator));
  }
}
