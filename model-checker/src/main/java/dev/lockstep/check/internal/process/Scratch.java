package dev.lockstep.check.internal.process;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A private temporary folder and the process that works in it. Neither outlives this JVM. */
public final class Scratch implements AutoCloseable {
  private static final Set<Scratch> OPEN = new HashSet<>();
  private static boolean exiting;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(Scratch::closeAll));
  }

  private final Path folder;
  private @Nullable Process process;
  private boolean closed;

  private Scratch(Path folder) {
    this.folder = folder;
  }

  public static synchronized Scratch create() throws IOException {
    if (exiting) {
      throw new IOException("the program is stopping");
    }
    Scratch scratch = new Scratch(Files.createTempDirectory("lockstep-").toAbsolutePath());
    OPEN.add(scratch);
    return scratch;
  }

  public Path folder() {
    return folder;
  }

  void write(Map<String, String> files) throws IOException {
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
  }

  /** Starts the process, in this folder unless it names another. */
  synchronized Process start(ProcessBuilder command) throws IOException {
    if (closed) {
      throw new IOException("the program is stopping");
    }
    process = (command.directory() == null ? command.directory(folder.toFile()) : command).start();
    return process;
  }

  @Override
  public void close() {
    release();
    forget(this);
  }

  /** Deletes as much of a tree as it can. */
  static void delete(File tree) {
    File[] children = tree.listFiles();
    if (children != null) {
      Arrays.stream(children).forEach(Scratch::delete);
    }
    tree.delete();
  }

  private synchronized void release() {
    closed = true;
    if (process != null) {
      process.destroyForcibly().onExit().join();
    }
    delete(folder.toFile());
  }

  private static synchronized void forget(Scratch scratch) {
    OPEN.remove(scratch);
  }

  private static synchronized void closeAll() {
    exiting = true;
    OPEN.forEach(Scratch::release);
  }
}
