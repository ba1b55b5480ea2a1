package dev.lockstep.cli.internal.check;

import dev.lockstep.cli.internal.output.ExitCode;
import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Repeats a check whenever a specification changes, abandoning one that is under way. It polls,
 * which also works on shared and mounted folders.
 */
public final class Watch {
  private static final int POLL_MILLISECONDS = 250;
  private static final Pattern WATCHED = Pattern.compile("(?i).*\\.(tla|cfg|als)|models\\.json");

  /** How far to look below the folder of an Alloy file, which may open modules there. */
  private static final int ALLOY_DEPTH = 2;

  private static final int FOLDER_DEPTH = 16;

  private final Supplier<List<Path>> places;
  private final PrintWriter err;

  /** Watches whole folders, and files together with their siblings. */
  public Watch(Supplier<List<Path>> places, PrintWriter err) {
    this.places = places;
    this.err = err;
  }

  /** Runs until this thread is interrupted, and returns the code of the last check. */
  public ExitCode repeat(Supplier<ExitCode> check) {
    AtomicReference<ExitCode> last = new AtomicReference<>(ExitCode.NO_VERDICT);
    try {
      while (true) {
        List<Path> watched = places.get();
        Map<File, String> before = stamps(watched);
        Thread round = new Thread(() -> last.set(run(check)));
        round.start();
        try {
          do {
            Thread.sleep(POLL_MILLISECONDS);
          } while (stamps(watched).equals(before));
        } finally {
          round.interrupt();
          round.join();
        }
        say("\nA file changed.");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Objects.requireNonNull(last.get());
    }
  }

  private ExitCode run(Supplier<ExitCode> check) {
    ExitCode code = ExitCode.NO_VERDICT;
    try {
      code = check.get();
    } catch (RuntimeException e) {
      if (Thread.currentThread().isInterrupted()) {
        return code;
      }
      say("lockstep: no verdict: " + e);
    }
    say("Watching for changes. Ctrl-C stops.");
    return code;
  }

  private void say(String line) {
    err.println(line);
    err.flush();
  }

  private static Map<File, String> stamps(List<Path> places) {
    Map<File, String> stamps = new HashMap<>();
    Map<File, Integer> folders = new HashMap<>();
    for (Path place : places) {
      File file = place.toFile().getAbsoluteFile();
      if (file.isDirectory()) {
        folders.put(file, FOLDER_DEPTH);
      } else {
        stamps.put(file, stamp(file));
        folders.merge(
            file.getParentFile(), file.getName().endsWith(".als") ? ALLOY_DEPTH : 0, Math::max);
      }
    }
    folders.forEach((folder, depth) -> stampAll(folder, depth, stamps));
    return stamps;
  }

  private static void stampAll(File folder, int depth, Map<File, String> stamps) {
    File[] entries = folder.listFiles(entry -> !entry.getName().startsWith("."));
    for (File entry : entries == null ? new File[0] : entries) {
      if (WATCHED.matcher(entry.getName()).matches()) {
        stamps.put(entry, stamp(entry));
      } else if (depth > 0 && entry.isDirectory()) {
        stampAll(entry, depth - 1, stamps);
      }
    }
  }

  private static String stamp(File file) {
    return file.lastModified() + " " + file.length();
  }
}
