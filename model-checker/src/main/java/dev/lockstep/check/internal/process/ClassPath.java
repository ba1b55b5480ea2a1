package dev.lockstep.check.internal.process;

import dev.lockstep.check.CheckerException;
import java.net.URISyntaxException;
import java.nio.file.Path;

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
}
