package dev.lockstep.conformance.internal.script;

import dev.lockstep.conformance.tools.results.BadLine;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Reads the files that a script names, which are all held in memory until it ends. */
public final class DataFiles {
  /** The most bytes in those files together, and in any one transfer. */
  public static final int MOST_BYTES = 64 << 20;

  private final Map<Path, byte[]> files = new HashMap<>();
  private long left = MOST_BYTES;

  byte[] read(String name) {
    try {
      return files.computeIfAbsent(Path.of(name), path -> load(path, BadLine.quoted(name)));
    } catch (InvalidPathException e) {
      throw new BadLine(BadLine.quoted(name) + " cannot be the name of a file");
    }
  }

  private byte[] load(Path path, String name) {
    if (!Files.isRegularFile(path)) {
      throw new BadLine(name + (Files.exists(path) ? " is not a plain file" : " does not exist"));
    }
    try (InputStream in = Files.newInputStream(path)) {
      byte[] bytes = Files.size(path) > left ? new byte[0] : in.readNBytes((int) left);
      if (in.read() >= 0) {
        throw new BadLine("with " + name + ", the script's files exceed the limit of 64 MiB");
      }
      left -= bytes.length;
      return bytes;
    } catch (IOException e) {
      throw new BadLine(name + " cannot be read");
    }
  }
}
