package dev.lockstep.check;

import static java.util.Objects.requireNonNull;

import dev.lockstep.check.internal.process.Scratch;
import dev.lockstep.check.internal.source.SourceFiles;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Gives resources as real files, which is how Alloy opens modules and how tests copy them. */
final class ResourceFolder {
  private ResourceFolder() {}

  /** Returns the folder around a resource. One in a jar is unpacked until this JVM exits. */
  static Path containing(@Nullable URL resource) {
    if (resource == null) {
      throw CheckerException.failure("The bundled specifications are not on the class path");
    }
    try {
      if (!(resource.openConnection() instanceof JarURLConnection inJar)) {
        return requireNonNull(Path.of(resource.toURI()).getParent());
      }
      try (FileSystem jar = FileSystems.newFileSystem(Path.of(inJar.getJarFileURL().toURI()))) {
        Path copy = Scratch.create().folder().resolve("specs");
        copy(requireNonNull(jar.getPath(inJar.getEntryName()).getParent()), copy);
        return copy;
      }
    } catch (IOException | URISyntaxException e) {
      throw CheckerException.failure("Could not unpack the bundled specifications: " + e);
    }
  }

  private static void copy(Path from, Path to) throws IOException {
    Files.copy(from, to);
    if (Files.isDirectory(from)) {
      for (Path entry : SourceFiles.list(from)) {
        copy(entry, to.resolve(entry.getFileName().toString()));
      }
    }
  }
}
