package dev.lockstep.check.internal.tlc.patch;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.internal.process.Scratch;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The mended classes of the bundled TLC, which must come before its own jar on a class path. */
public final class PatchJar {
  static final String RESOURCE = "dev/lockstep/check/internal/tlc/patch/classes.jar";

  private static @Nullable Path unpacked;

  private PatchJar() {}

  /** Returns the jar as a file, which lasts as long as this JVM. */
  public static synchronized Path file() {
    if (unpacked == null) {
      try (InputStream jar = PatchJar.class.getResourceAsStream("/" + RESOURCE)) {
        if (jar == null) {
          throw CheckerException.failure(
              "This build lacks the patches for TLC. Build it with Maven");
        }
        Path file = Scratch.create().folder().resolve("patches.jar");
        Files.copy(jar, file);
        unpacked = file;
      } catch (IOException e) {
        throw CheckerException.failure("Could not unpack the patches for TLC: " + e);
      }
    }
    return unpacked;
  }
}
