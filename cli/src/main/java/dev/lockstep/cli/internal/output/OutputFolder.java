package dev.lockstep.cli.internal.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/**
 * A folder that gets all of a command's files or none. They are written aside first, and no file
 * with other contents is replaced unless that is forced.
 */
public final class OutputFolder implements AutoCloseable {
  private final Path folder;
  private final boolean force;
  private final CommandLine command;
  private final Path aside;
  private final List<String> names = new ArrayList<>();

  public OutputFolder(Path folder, boolean force, CommandLine command) {
    this.folder = folder;
    this.force = force;
    this.command = command;
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new ParameterException(command, folder + " is not a folder");
    }
    try {
      Path real = Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
      aside = Files.createTempDirectory(real, ".lockstep-");
    } catch (IOException e) {
      throw new ParameterException(command, "cannot write in " + folder + ": " + e, e);
    }
  }

  /** Opens a file, whose name may have folders in it. */
  public Writer open(String name) throws IOException {
    names.add(name);
    return Files.newBufferedWriter(aside.resolve(Integer.toString(names.size() - 1)));
  }

  public void write(String name, String text) {
    try (Writer out = open(name)) {
      out.write(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Moves the files to their places. */
  public void publish() throws IOException {
    for (int index = 0; index < names.size(); index++) {
      requireFree(folder.resolve(names.get(index)), aside.resolve(Integer.toString(index)));
    }
    for (int index = 0; index < names.size(); index++) {
      Path file = folder.resolve(names.get(index));
      if (!Files.isDirectory(file.resolveSibling("."))) {
        Files.createDirectories(file.getParent());
      }
      Files.move(aside.resolve(Integer.toString(index)), file, StandardCopyOption.REPLACE_EXISTING);
    }
  }

  @Override
  public void close() throws IOException {
    for (int index = 0; index < names.size(); index++) {
      Files.deleteIfExists(aside.resolve(Integer.toString(index)));
    }
    Files.delete(aside);
  }

  private void requireFree(Path file, Path fresh) throws IOException {
    for (Path above = file.getParent(); above != null; above = above.getParent()) {
      if (Files.exists(above) && !Files.isDirectory(above)) {
        throw new ParameterException(command, above + " is not a folder; nothing was written");
      }
    }
    if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new ParameterException(command, file + " is not a plain file; nothing was written");
    }
    if (!force && Files.mismatch(file, fresh) >= 0) {
      throw new ParameterException(
          command, file + " has other contents, so nothing was written; --force replaces it");
    }
  }
}
