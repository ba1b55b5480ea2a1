package dev.lockstep.check.internal.process;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A class-data archive that spares each TLC the loading and verifying of its classes. Making one
 * costs as much as it saves in several runs, so it is begun only after a few. It lives in a private
 * folder for as long as this JVM, where nothing else can damage it. Any failure means doing
 * without.
 */
public final class ClassArchive {
  private static final String LIST = "classes";
  private static final int RUNS_BEFORE = 4;

  private final String java;
  private final Supplier<List<Path>> jars;
  private String classes = "";
  private int runs;
  private @Nullable Path archive;
  private @Nullable Process maker;

  /** The jars must come first on the class path of each JVM that is to use the archive. */
  public ClassArchive(String java, Supplier<List<Path>> jars) {
    this.java = java;
    this.jars = jars;
  }

  /** Returns the options that make a JVM list its classes, or use the archive if it is ready. */
  public synchronized List<String> options() {
    if (runs < RUNS_BEFORE) {
      return List.of("-XX:DumpLoadedClassList=" + LIST);
    }
    return maker != null && !maker.isAlive() && maker.exitValue() == 0
        ? List.of("-XX:SharedArchiveFile=" + archive)
        : List.of();
  }

  /** Takes note of the classes that a JVM listed in its folder. */
  public synchronized void learnFrom(Path folder) {
    if (runs >= RUNS_BEFORE) {
      return;
    }
    try {
      String listed = Files.readString(folder.resolve(LIST));
      classes = listed.length() > classes.length() ? listed : classes;
      if (++runs == RUNS_BEFORE) {
        make();
      }
    } catch (IOException e) {
      runs = RUNS_BEFORE;
    }
  }

  private void make() throws IOException {
    Scratch scratch = Scratch.create();
    Files.writeString(scratch.folder().resolve(LIST), classes);
    archive = scratch.folder().resolve("classes.jsa");
    maker =
        scratch.start(
            new ProcessBuilder(
                    java,
                    "-Xshare:dump",
                    "-XX:+UseSerialGC",
                    "-XX:-UsePerfData",
                    "-XX:SharedClassListFile=" + LIST,
                    "-XX:SharedArchiveFile=" + archive,
                    "-cp",
                    ClassPath.join(jars.get()))
                .redirectErrorStream(true)
                .redirectOutput(Redirect.DISCARD));
  }
}
